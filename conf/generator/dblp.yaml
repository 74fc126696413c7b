# Yang and Leskovec 2012
dblp:
  function: generators.dataset
  reads_files: true
  name: dblp
