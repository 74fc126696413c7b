# Yin, Benson, Leskovec and Gleich 2017
email_eu_core:
  function: generators.dataset
  reads_files: true
  name: email_eu_core
