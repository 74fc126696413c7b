# Zachary 1977
karate:
  function: generators.dataset
  reads_files: true
  name: karate
