# Lusseau et al. 2003
dolphins:
  function: generators.dataset
  reads_files: true
  name: dolphins
