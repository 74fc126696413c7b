"""Where the work runs. Each back end is one module."""
