# Krebs
polbooks:
  function: generators.dataset
  reads_files: true
  name: polbooks
