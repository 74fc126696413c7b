"""A page of panels, with a title and a legend above them and remarks below."""

import math
import textwrap
from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend

MOST_PANELS = 60


class Canvas:
    def __init__(self, rows: Sequence[int], size: tuple[float, float] | None = None) -> None:
        """`rows` counts the panels in each row, and `size` is one panel's, in inches."""
        columns = max(rows)
        width, height = size or {1: (4.8, 3.0), 2: (3.6, 2.5)}.get(columns, (3.0, 2.2))
        # Not pyplot, which would keep every figure and choose a window system.
        self.figure = Figure(figsize=(max(width * columns, 3.4), height * len(rows)))
        FigureCanvasAgg(self.figure)
        grid = self.figure.add_gridspec(len(rows), columns)
        self.axes: list[Axes] = [
            self.figure.add_subplot(grid[row, column])
            for row, count in enumerate(rows)
            for column in range(count)
        ]
        self.legend: dict[str, Artist] = {}
        self.remarks: list[str] = []

    def finish(self, title: str = "") -> Figure:
        """Lay the page out once, so that each format is only drawn."""
        figure = self.figure
        width, height = figure.get_size_inches()
        heading = textwrap.wrap(title, int(width * 12))
        footer = textwrap.wrap(" ".join(dict.fromkeys(self.remarks)), int(width * 18.5))
        legend = self._fit_legend()
        above = 0.19 * len(heading) + 0.05
        top = above + (legend.get_window_extent().height / figure.dpi if legend else 0)
        bottom = 0.125 * len(footer) + 0.05
        total = height + top + bottom
        figure.set_size_inches(width, total)
        figure.text(0.5, 1 - 0.06 / total, "\n".join(heading), ha="center", va="top", size=10)
        figure.text(0.08 / width, 0.04 / total, "\n".join(footer), va="bottom", size=7, c="0.35")
        if legend:
            legend.set_bbox_to_anchor((0.5, 1 - above / total), figure.transFigure)
        ConstrainedLayoutEngine(rect=(0, bottom / total, 1, height / total)).execute(figure)
        return figure

    def _fit_legend(self) -> Legend | None:
        """The legend in as few rows as the page's width allows."""
        self.legend.pop("", None)  # a curve that its panel's title alone tells apart
        count = len(self.legend)
        widths = {math.ceil(count / rows) for rows in range(1, count + 1)}
        for columns in sorted((w for w in widths if w <= 6), reverse=True):
            legend = self.figure.legend(
                list(self.legend.values()),
                ["."] * count,
                ncols=columns,
                loc="upper center",
                borderaxespad=0,
            )
            # Set afterwards, since matplotlib may drop a label that starts with an underscore.
            for entry, label in zip(legend.get_texts(), self.legend, strict=True):
                entry.set_text(label)
            if columns == 1 or legend.get_window_extent().width <= self.figure.bbox.width:
                legend.set_in_layout(False)
                return legend
            legend.remove()
        return None


def wrapped(count: int, wrap: int | None = None, most: int = 3) -> list[int]:
    """Rows of at most `wrap` panels; by default, as even as rows of at most `most` can be."""
    wrap = wrap or math.ceil(count / math.ceil(count / most))
    return [min(wrap, count - start) for start in range(0, count, wrap)]
