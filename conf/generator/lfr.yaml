# The LFR benchmark (Lancichinetti and Fortunato 2009), with the mixing that it is asked for.
lfr:
  function: generators.lfr
  n: 1000
  mu: 0.3
  average_degree: 20
  max_degree: 50
  min_community: 20
  max_community: 100
  tau1: 2
  tau2: 1
