random_partition:
  function: algorithms.random_partition
