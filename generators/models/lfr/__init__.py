"""The LFR benchmark of Lancichinetti and Fortunato (2009).

`recipe` checks the parameters. An `attempt` draws `degrees`, draws `sizes` and fills them
(`placement`, `seating`), balances each node's `stubs`, joins them (`wiring`) and adds `weights`.
`model` measures the result and returns it only if it keeps every promise.
"""

from .model import lfr

__all__ = ["lfr"]
