louvain_levels:
  function: algorithms.louvain_levels
  trials: 1
