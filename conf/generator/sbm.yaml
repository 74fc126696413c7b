# Any stochastic block model. It also takes levels, rates and drop_isolated.
sbm:
  function: generators.sbm
  sizes: [50, 50]
  probabilities: [[0.3, 0.02], [0.02, 0.3]]
  directed: false
