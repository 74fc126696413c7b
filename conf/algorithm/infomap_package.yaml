# Two-level Infomap from the infomap package: the objective of `infomap`, and another search.
infomap_package:
  function: algorithms.methods.infomap_package.infomap_package
  extra: infomap
  needs: [infomap]
  trials: 1
