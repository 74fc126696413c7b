# Arenas, Díaz-Guilera and Pérez-Vicente 2006
arenas_h13_4:
  function: generators.dataset
  reads_files: true
  name: arenas_h13_4
