# Infomap at each Markov time (Altunkaya 2014). Set tolerance for the sparse form.
markov_infomap:
  function: algorithms.markov_infomap
  times: "${logspace:-1,2,100}"
  trials: 5
