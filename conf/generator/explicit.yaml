# A small graph written out here, on the nodes 0, 1, 2 and so on.
explicit:
  function: generators.models.explicit.explicit
  edges: ???
  communities: null
  directed: false
