# Girvan and Newman 2002
football:
  function: generators.dataset
  reads_files: true
  name: football
