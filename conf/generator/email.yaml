# Guimerà et al. 2003
email:
  function: generators.dataset
  reads_files: true
  name: email
