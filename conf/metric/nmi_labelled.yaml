# NMI over the nodes that the truth assigns.
nmi_labelled:
  function: pipeline.metrics.nmi
  labelled_only: true
