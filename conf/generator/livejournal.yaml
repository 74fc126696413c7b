# Yang and Leskovec 2012
livejournal:
  function: generators.dataset
  reads_files: true
  name: livejournal
