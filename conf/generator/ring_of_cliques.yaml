# Cliques in a ring (Toth 2020, Section 5.1.2).
ring_of_cliques:
  function: generators.ring_of_cliques
  cliques: 8
  clique_size: 5
