lso:
  function: algorithms.lso
  trials: 1
