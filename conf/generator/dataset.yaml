# A public network by name. Each also has an entry of its own, such as `karate`.
dataset:
  function: generators.dataset
  reads_files: true
  name: ???
