# Two rings and one edge between them (Toth 2020, Section 5.1.3).
two_rings:
  function: generators.two_rings
  ring_size: 10
  arcs: 2
