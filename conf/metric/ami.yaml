ami:
  function: pipeline.metrics.ami
