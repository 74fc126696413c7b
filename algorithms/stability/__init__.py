"""Stability optimisation (Le Martelot and Hankin) and the greedy merging that it builds on."""
