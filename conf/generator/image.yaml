# A PNG or JPEG file as a network of pixels (Wood 2015, Section 6.1). No path: a drawing of balloons.
image:
  function: generators.image
  reads_files: true
  path: null
  max_side: 78
  sigma_x: 1.2
  sigma_i: 10
  d_max: 1
  rate_rule: basic
