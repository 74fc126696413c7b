"""What every method shares: the graph that goes in, the result that comes out, checks."""
