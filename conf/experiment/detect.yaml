# @package _global_
description: Find the communities of your own network file; score, draw and export them.

path: ???
truth: null
directed: null

generators: [file]
algorithms: [infomap, synthesizing_infomap, louvain]
metrics: [modularity, eq, codelength, conductance, ami, nmi, onmi_max]

generator:
  file: {path: "${path}", truth: "${truth}", directed: "${directed}"}
algorithm:
  infomap: {trials: 10}
  synthesizing_infomap: {trials: 10}
  louvain: {trials: 10}

sketches: true
export_communities: true

scales:
  paper: {}
  small: {algorithms: [infomap]}

figures:
  communities:
    kind: networks
    caption: The network, coloured by its known communities if it has any, and by each result.
