# Your own network. docs/files.md lists the other options, such as weight and truth.
file:
  function: generators.read
  reads_files: true
  path: ???
