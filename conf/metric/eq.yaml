eq:
  function: pipeline.metrics.eq
