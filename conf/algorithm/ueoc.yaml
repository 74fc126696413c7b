ueoc:
  function: algorithms.ueoc
  steps: 20
  walk: lazy
