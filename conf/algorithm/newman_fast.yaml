newman_fast:
  function: algorithms.newman_fast
