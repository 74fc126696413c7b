# Overlapping communities from GSO on the line graph. It holds dense edge x edge matrices, so it
# keeps one time at once, and has fewer times than the paper's grid.
line_graph_stability:
  function: algorithms.gso
  line_graph: true
  window: false
  times: [0.25, 0.35, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30]
