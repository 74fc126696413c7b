# Your own network. docs/files.md lists the other options, such as generator.file.weight=count.
file:
  function: generators.read
  reads_files: true
  path: ???
