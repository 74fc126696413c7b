onmi_max:
  function: pipeline.metrics.onmi_max
