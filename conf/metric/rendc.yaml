rendc:
  function: pipeline.metrics.rendc
