# @package _global_
description: Overlapping nodes found by flow compression on directed LFR graphs (Altunkaya 2014, Figure 4.6).

generators: [lfr_overlapping]
algorithms: [overlapping_infomap]
metrics: [overlap_tp, overlap_fp, onmi_lfk]

generator:
  lfr_overlapping: {directed: true, average_degree: 10, max_community: 100}

sweep: {overlapping_nodes: [10, 50, 100, 200, 300, 400, 500]}
realisations: 10

scales:
  paper: {}
  small:
    realisations: 1
    sweep: {overlapping_nodes: [10, 100]}

figures:
  rates:
    kind: lines
    x: overlapping_nodes
    y: [overlap_tp, overlap_fp]
    caption: >-
      True and false overlapping nodes, both as shares of the planted ones
      (Altunkaya 2014, Figure 4.6).
  onmi:
    kind: lines
    x: overlapping_nodes
    y: onmi_lfk
    caption: The whole cover against the planted one.

published:
  - source: Altunkaya 2014, Figure 4.6
    claim: The true positive rate stays level (its change from 10 to 500 overlapping nodes)
    figure: rates
    where: {overlapping_nodes: 500}
    minus: {overlapping_nodes: 10}
    column: overlap_tp
    value: 0
    tolerance: 0.1
    note: Ours falls. The text gives no values, no range of overlapping nodes and no threshold.
  - source: Altunkaya 2014, Figure 4.6
    claim: The false positive rate rises (its change from 10 to 500 overlapping nodes)
    figure: rates
    where: {overlapping_nodes: 500}
    minus: {overlapping_nodes: 10}
    column: overlap_fp
    value: {min: 0.1}
    note: We read "many" false nodes as a tenth of the planted ones. Our flow compression adds few.
