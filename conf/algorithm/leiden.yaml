leiden:
  function: algorithms.leiden
  extra: leiden
  needs: [igraph, leidenalg]
  trials: 1
