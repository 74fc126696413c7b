# @package _global_
description: Infomap and synthesizing Infomap on SNAP networks, cut down to their top 5,000 communities (Toth 2020, Tables 5.1 and 5.2).
generators: [amazon, dblp, youtube]
algorithms: [infomap, synthesizing_infomap]
metrics: [rendc, onmi_lfk, omega]
scales:
  paper: {generators: [amazon, dblp, livejournal, youtube]}
  small: {generators: [lfr_overlapping]}  # needs no download
figures:
  scores:
    kind: bars
    y: [rendc, onmi_lfk, omega]
    caption: Scores against the known, overlapping communities (Toth 2020, Table 5.2).
published:
  - source: Toth 2020, Table 5.1
    claim: Nodes and edges of the reduced networks
    where: {algorithm: infomap}
    by: generator
    column: [n_nodes, n_edges]
    values:
      - [amazon, 16716, 48739]
      - [dblp, 93432, 335520]
      - [livejournal, 84438, 1521988]
      - [youtube, 39841, 224235]
  - source: Toth 2020, Table 5.2
    claim: Scores against the top 5,000 communities
    figure: scores
    by: [generator, algorithm]
    column: [rendc, onmi_lfk, omega]
    values:
      - [amazon, infomap, -0.72, 0.89, 0.35]
      - [amazon, synthesizing_infomap, -0.72, 0.90, 0.37]
      - [dblp, infomap, 0.21, 0.47, 0.01]
      - [dblp, synthesizing_infomap, 0.19, 0.47, 0.01]
      - [livejournal, infomap, -0.32, 0.88, 0.60]
      - [livejournal, synthesizing_infomap, -0.35, 0.88, 0.66]
      - [youtube, infomap, -0.50, 0.52, 0.19]
      - [youtube, synthesizing_infomap, -0.39, 0.43, 0.21]
    tolerance: 0.03
    note: >-
      The thesis's errors fit a truth of 5,000 communities, repeats included, where ours has the distinct ones
      (1,517 on Amazon); its ONMI is clusim's variant, which scores higher than `onmi_lfk`.
  - source: Toth 2020, Table 5.2
    claim: Communities found, taking the published count to be 5,000 (1 + RENDC)
    by: [generator, algorithm]
    column: n_communities
    values:
      - [amazon, infomap, 1400]
      - [amazon, synthesizing_infomap, 1400]
      - [dblp, infomap, 6050]
      - [dblp, synthesizing_infomap, 5950]
      - [livejournal, infomap, 3400]
      - [livejournal, synthesizing_infomap, 3250]
      - [youtube, infomap, 2500]
      - [youtube, synthesizing_infomap, 3050]
    tolerance: 150
    note: This compares the partitions whatever the truth's repeats, at the same tolerance of 0.03 in RENDC.
