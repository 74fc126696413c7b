cpm:
  function: algorithms.cpm
  k: 4
