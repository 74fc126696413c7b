# Infomap on a walk with a rate for each node (Wood 2015): by default its attribute `rate`.
markov_rate_infomap:
  function: algorithms.markov_rate_infomap
  times: "${logspace:-1,2,100}"
  trials: 5
