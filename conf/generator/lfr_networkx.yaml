# networkx's LFR with Table 4.3 of Toth (2020), sizes rounded down. Its mixing is well above mu.
lfr_networkx:
  function: generators.lfr_networkx
  n: 600
  mu: 0.3
  tau1: 3.5
  tau2: 1.1
  max_community: "${calc:'${.n} // 5'}"
  min_community: "${calc:'${.n} // 20'}"
  max_degree: "${calc:'3 * (${.n} // 5) // 10'}"
  min_degree: "${calc:'2 * (${.n} // 20) // 5'}"
