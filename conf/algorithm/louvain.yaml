louvain:
  function: algorithms.louvain
  trials: 1
