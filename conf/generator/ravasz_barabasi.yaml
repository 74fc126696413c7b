# The hierarchical network of Ravasz and Barabási (2003). Depth 3 is RB-125.
ravasz_barabasi:
  function: generators.ravasz_barabasi
  depth: 3
