"""The refusal that a study tells apart from a fault."""


class NotApplicable(ValueError):
    """The score is not defined on this input. A study stores null, and the reason in `notes`."""
