"""Which scales of a multi-scale run matter. docs/methods/scales.md gives the rule."""

from algorithms.scales.marks import mark_scales
from algorithms.scales.similarity import agreement

__all__ = ["agreement", "mark_scales"]
