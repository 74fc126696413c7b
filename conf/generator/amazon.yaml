# Yang and Leskovec 2012
amazon:
  function: generators.dataset
  reads_files: true
  name: amazon
