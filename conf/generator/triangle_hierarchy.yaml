# Nine directed triangles in three blocks: graph H of Altunkaya (2014).
triangle_hierarchy:
  function: generators.triangle_hierarchy
