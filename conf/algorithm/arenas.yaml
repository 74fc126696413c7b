arenas:
  function: algorithms.arenas
  trials: 1
