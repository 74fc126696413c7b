# Two cliques and one edge between them (Toth 2020, Section 5.1.1).
barbell:
  function: generators.barbell
  clique_size: 5
