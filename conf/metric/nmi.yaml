nmi:
  function: pipeline.metrics.nmi
