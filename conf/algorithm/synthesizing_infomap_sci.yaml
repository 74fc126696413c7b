synthesizing_infomap_sci:
  function: algorithms.synthesizing_infomap_sci
  trials: 1
