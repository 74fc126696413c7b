# The levels of multilevel Infomap, from the infomap package.
hierarchical_infomap:
  function: algorithms.hierarchical_infomap
  extra: infomap
  needs: [infomap]
  trials: 1
