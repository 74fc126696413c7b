modularity:
  function: pipeline.metrics.modularity
