"""Least-squares fits to the mean of y at each x. A fit to under two points gives NaN."""

import numpy as np
import pandas as pd


def line(x: pd.Series, y: pd.Series, *, log: bool = False) -> tuple[float, float]:
    """Slope and intercept; with `log`, of log y against log x."""
    means = y.groupby(x).mean().dropna()
    xs, ys = means.index.to_numpy(dtype=float), means.to_numpy(dtype=float)
    if log:
        positive = (xs > 0) & (ys > 0)
        xs, ys = np.log(xs[positive]), np.log(ys[positive])
    if len(xs) < 2:
        return np.nan, np.nan
    slope, intercept = np.polyfit(xs, ys, 1) if np.ptp(ys) else (0.0, ys[0])
    return float(slope), float(intercept)


def crossing(x: pd.Series, y: pd.Series, threshold: float) -> float:
    """The x at which the linear fit equals the threshold."""
    slope, intercept = line(x, y)
    return (threshold - intercept) / slope if slope else np.nan
