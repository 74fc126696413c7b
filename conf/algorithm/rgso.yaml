rgso:
  function: algorithms.rgso
  window: true
  trials: 1
