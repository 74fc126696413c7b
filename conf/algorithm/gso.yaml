gso:
  function: algorithms.gso
  window: true
