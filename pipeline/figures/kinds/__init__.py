"""A module for each kind of figure. Each has `draw(spec, rows, context) -> Canvas`."""
