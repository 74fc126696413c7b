overlap_tp:
  function: pipeline.metrics.overlap_tp
