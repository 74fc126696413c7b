# Directed rings in a ring: graph R of Altunkaya (2014).
ring_of_rings:
  function: generators.ring_of_rings
  rings: 5
  ring_size: 20
