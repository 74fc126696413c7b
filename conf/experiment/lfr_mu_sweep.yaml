# @package _global_
description: Infomap and synthesizing Infomap as LFR networks get more mixed (Toth 2020, Figures 5.12 to 5.19).
generators: [lfr_networkx]
algorithms: [infomap, synthesizing_infomap, synthesizing_infomap_sci]
metrics: [ami, nmi, acc, rendc, modularity, codelength]
sweep:
  n: [300, 600, 1200, 2400]
  mu: ${range:0.1,0.75,0.05}
realisations: 10
scales:
  paper: {realisations: 100}
  small: {realisations: 2, sweep: {n: [300], mu: [0.1, 0.25, 0.45]}}
figures:
  ami:
    kind: lines
    x: mu
    y: ami
    files: n
    second: {y: acc, threshold: 0.26}
    caption: AMI and average clustering coefficient against the nominal mixing (Toth 2020, Figures 5.12 to 5.15).
  rendc:
    kind: lines
    x: mu
    y: rendc
    files: n
    second: {y: acc, threshold: 0.26}
    ylines: [0]
    caption: Relative error in the number of communities (Toth 2020, Figures 5.16 to 5.19).
  ami_realised:
    kind: lines
    x: mu_realised
    along: mu
    y: ami
    panels: n
    caption: AMI against the mixing that the graphs really have.
published:
  - source: Toth 2020, Figures 5.12 to 5.15
    claim: AMI by which synthesizing Infomap leads Infomap at mu = 0.45
    figure: ami
    where: {mu: 0.45, algorithm: synthesizing_infomap}
    minus: {algorithm: infomap}
    column: ami
    by: n
    values: [[300, {min: 0}], [600, {min: 0}], [1200, {min: 0}], [2400, {min: 0}]]
  - source: Toth 2020, Figures 5.16 to 5.19
    claim: The mu at which a linear fit of ACC is 0.26
    figure: rendc
    column: acc
    statistic: crossing
    x: mu
    threshold: 0.26
    by: n
    values: [[300, 0.22], [600, null], [1200, 0.29], [2400, null]]
    tolerance: 0.02
