onmi_lfk:
  function: pipeline.metrics.onmi_lfk
