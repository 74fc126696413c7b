"""Refusals that a study tells apart from faults."""


class Unsupported(ValueError):
    """The method is not defined on this kind of graph. A study marks the row `skipped`."""


class TooLarge(ValueError):
    """The run would not fit in memory and was not started. A study marks the row `memory`."""
