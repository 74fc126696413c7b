# Equal groups; z_out of a node's edges lead outside on average (Girvan and Newman 2002).
girvan_newman:
  function: generators.girvan_newman
  z_out: 4
  groups: 4
  group_size: 32
  average_degree: 16
