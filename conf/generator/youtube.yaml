# Yang and Leskovec 2012
youtube:
  function: generators.dataset
  reads_files: true
  name: youtube
