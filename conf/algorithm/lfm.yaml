lfm:
  function: algorithms.lfm
  alpha: 1.0
