# Nelson, McEvoy and Schreiber
word:
  function: generators.dataset
  reads_files: true
  name: word
