conductance:
  function: pipeline.metrics.conductance
