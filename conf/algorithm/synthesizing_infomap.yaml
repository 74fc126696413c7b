synthesizing_infomap:
  function: algorithms.synthesizing_infomap
  trials: 1
