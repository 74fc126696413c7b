# No search: the partition that a node attribute gives.
attribute_partition:
  function: algorithms.methods.attribute_partition.attribute_partition
  attribute: group
