infomap:
  function: algorithms.infomap
  trials: 1
