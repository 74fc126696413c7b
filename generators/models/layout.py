"""Drawing positions for the toy graphs, as complex numbers."""

from typing import Any

import numpy as np


def turn(fraction: Any) -> np.ndarray:
    """The point that far round the unit circle."""
    return np.asarray(np.exp(2j * np.pi * fraction))


def coordinates(points: np.ndarray) -> dict[str, np.ndarray]:
    """The node attributes `x` and `y`."""
    return {"x": points.real.round(9), "y": points.imag.round(9)}
