# LFR with overlapping nodes (Jin et al. 2011, Figure 7).
lfr_overlapping:
  function: generators.lfr
  n: 1000
  mu: 0.1
  overlapping_nodes: 100
  memberships: 2
  average_degree: 20
  max_degree: 50
  min_community: 20
  max_community: "${calc:'5 * ${.min_community}'}"
  tau1: 2
  tau2: 1
