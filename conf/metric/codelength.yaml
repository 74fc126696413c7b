codelength:
  function: pipeline.metrics.codelength
