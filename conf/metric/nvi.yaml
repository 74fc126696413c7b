nvi:
  function: pipeline.metrics.nvi
