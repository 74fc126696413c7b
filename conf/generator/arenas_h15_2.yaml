# Arenas, Díaz-Guilera and Pérez-Vicente 2006
arenas_h15_2:
  function: generators.dataset
  reads_files: true
  name: arenas_h15_2
