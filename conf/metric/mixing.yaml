mixing:
  function: pipeline.metrics.mixing
