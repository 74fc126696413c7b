# A path with a node for each rate (Wood 2015, Sections 4.1 and 4.2).
path:
  function: generators.path
  rates: [0.1, 100, 0.1]
