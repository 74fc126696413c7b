# Ravasz and Barabási 2003
rb125:
  function: generators.dataset
  reads_files: true
  name: rb125
