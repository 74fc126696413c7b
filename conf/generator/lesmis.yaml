# Knuth 1993
lesmis:
  function: generators.dataset
  reads_files: true
  name: lesmis
