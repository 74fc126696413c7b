msgso:
  function: algorithms.msgso
  window: true
  k: 10
