# @package _global_
generators: [cycle]
algorithms: [guess]
metrics: [count]
sweep: {n: [12, 16]}
realisations: 2
generator:
  cycle: {function: "probes.py:cycle"}
algorithm:
  guess: {function: "probes.py:guess"}
  other: {like: guess, groups: 3}
  troubled: {like: guess}
  compiles: {function: "probes.py:compiles"}
  compiles_afterwards: {function: "probes.py:compiles_afterwards"}
  lazy: {function: "probes.py:lazy"}
metric:
  count: {function: "probes.py:count"}
  recount: {like: count}
figures:
  count: {kind: bars, y: count}
