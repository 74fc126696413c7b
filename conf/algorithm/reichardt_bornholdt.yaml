reichardt_bornholdt:
  function: algorithms.reichardt_bornholdt
  trials: 1
