# McCallum et al. 2000
cora:
  function: generators.dataset
  reads_files: true
  name: cora
