# Adamic and Glance 2005
polblogs:
  function: generators.dataset
  reads_files: true
  name: polblogs
