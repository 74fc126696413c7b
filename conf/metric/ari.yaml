ari:
  function: pipeline.metrics.ari
