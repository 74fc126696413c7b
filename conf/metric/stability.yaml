stability:
  function: pipeline.metrics.stability
