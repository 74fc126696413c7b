omega:
  function: pipeline.metrics.omega
