# Directed LFR with two levels (Altunkaya 2014, Figure 4.5).
lfr_hierarchical:
  function: generators.lfr
  n: 1200
  mu1: 0.1
  mu2: 0.3
  directed: true
  average_degree: 10
  max_degree: 40
  min_community: 10
  max_community: 50
  min_coarse_community: 100
  max_coarse_community: 400
  tau1: 2
  tau2: 1
