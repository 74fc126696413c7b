acc_found:
  function: pipeline.metrics.acc
