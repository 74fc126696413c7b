# Overlap by flow compression (Altunkaya 2014). With `times` it follows markov_infomap.
overlapping_infomap:
  function: algorithms.overlapping_infomap
  trials: 5
