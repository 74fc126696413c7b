danon:
  function: algorithms.danon
