"""One look for every figure: colours, markers, fonts and the names on axes."""

import colorsys
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.colors import to_rgb, to_rgba_array

from pipeline.analysis.rows import PARAMETER, Key, text

# Okabe and Ito's colour-blind-safe set without its yellow, then three of Paul Tol's muted set.
COLOURS = (
    *("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"),
    *("#332288", "#882255", "#999933"),
)
MARKERS = "os^DvPX*"
DASHES: tuple[Any, ...] = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)), (0, (8, 2)))
GREY = "#777777"
FLOOR = "random_partition"

# A place in this list gives an algorithm the same look from study to study, unless two of a
# study's algorithms would share a colour while another is free.
_USUAL = [
    *("infomap", "synthesizing_infomap", "synthesizing_infomap_sci", "louvain", "markov_infomap"),
    *("lso", "gso", "overlapping_infomap", "leiden", "hierarchical_infomap", "ueoc", "cpm", "lfm"),
    *("rgso", "markov_rate_infomap", "newman_fast", "msgso", "danon", "reichardt_bornholdt"),
    *("arenas", "ronhovde_nussinov", "infomap_package"),
]
_PALE = ("#F0E442", "#44AA99", "#AA4499", "#117733", "#FFAABB", "#BBCC33", "#8C613C", "#AA99EE")

_LABELS = {
    **{name: name.upper() for name in ("ami", "nmi", "ari", "nvi", "acc", "eq")},
    "onmi_lfk": "Overlapping NMI (LFK)",
    "onmi_max": "Overlapping NMI (max)",
    "omega": "Omega index",
    "rendc": "Relative error in community count",
    "modularity": "Modularity",
    "conductance": "Conductance",
    "codelength": "Code length (bits)",
    "stability": "Stability",
    "compression_gap": "Compression gap",
    "overlap_tp": "True positive rate",
    "overlap_fp": "False positive rate",
    "mu": "Mixing parameter μ",
    "mu_realised": "Realised mixing",
    "n": "Nodes",
    "n_nodes": "Nodes",
    "n_edges": "Edges",
    "average_degree": "Mean degree",
    "overlapping_nodes": "Overlapping nodes",
    "clique_size": "Nodes in a clique",
    "ring_size": "Nodes in a ring",
    "group_size": "Nodes in a group",
    "n_communities": "Communities",
    "objective": "Objective",
    "markov_time": "Markov time",
    "resolution": "Resolution",
    "level": "Level",
    "nmi_previous": "NMI with the previous scale",
    "trial_agreement": "Agreement between trials",
    "seconds": "CPU time (s)",
    "peak_memory": "Peak memory (bytes)",
}
_SYMBOLS = {"mu": "μ", "mu1": "μ₁", "mu2": "μ₂", "markov_time": "t", "n_nodes": "n"}

_SETTINGS = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "0.92",
    "grid.linewidth": 0.6,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.handlelength": 2.6,
    "legend.columnspacing": 1.4,
    "savefig.dpi": 170,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "text.parse_math": False,  # a $ in a user's name is a dollar sign
}


def styled() -> AbstractContextManager[None]:
    """Draw inside this, whatever the user's own matplotlib settings are."""
    return matplotlib.style.context(["default", _SETTINGS])


class Style:
    """The colour and marker of each of a study's algorithms, and one figure's labels."""

    def __init__(self, algorithms: Iterable[str], labels: Mapping[Any, str] | None = None) -> None:
        self._labels = {text(name): label for name, label in (labels or {}).items()}
        self._slots: dict[str, int] = {}
        names = [name for name in dict.fromkeys(algorithms) if name != FLOOR]
        for name in filter(names.__contains__, _USUAL):
            if _USUAL.index(name) in self._free():
                self._slots[name] = _USUAL.index(name)
        for name in names:
            if name not in self._slots:
                self._slots[name] = max(self._free(), key=self._contrast)
        # Entries that a figure gives one label are one algorithm to its reader.
        first: dict[str, int] = {}
        for name in names:
            self._slots[name] = first.setdefault(self.label(name), self._slots[name])

    def _free(self) -> list[int]:
        """The unused slots of the least used colours."""
        taken = list(self._slots.values())
        uses = np.bincount(np.array(taken, dtype=int) % len(COLOURS), minlength=len(COLOURS))
        slots = range(len(_USUAL) + len(taken) + len(COLOURS))
        return [s for s in slots if s not in taken and uses[s % len(COLOURS)] == uses.min()]

    def _contrast(self, slot: int) -> float:
        """How far the slot's colour is from the nearest one in use."""
        own, *used = (to_rgb(COLOURS[s % len(COLOURS)]) for s in (slot, *self._slots.values()))
        return min((math.dist(own, other) for other in used), default=0.0)

    def of(self, method: str) -> tuple[str, str]:
        """The colour and marker of an algorithm, or of a setting of it such as `cpm (k=4)`."""
        slot = self._slots.get(method, self._slots.get(method.partition(" (")[0]))
        if slot is None:
            return GREY, "x"
        return COLOURS[slot % len(COLOURS)], MARKERS[slot % len(MARKERS)]

    def label(self, value: Any) -> str:
        """A value, such as an algorithm's name."""
        return self._labels.get(text(value), text(value))

    def axis(self, column: str) -> str:
        """A column's name. That of a level follows its metric's: `nmi_fine` is "NMI, fine"."""
        names = _LABELS | self._labels
        metric, _, level = column.rpartition("_")
        if column not in names and metric in names and level in ("fine", "coarse"):
            return f"{names[metric]}, {level}"
        return names.get(column, _SYMBOLS.get(column, column.removeprefix(PARAMETER)))

    def setting(self, column: str, value: Any) -> str:
        if column in ("generator", "algorithm") or text(value) in self._labels:
            return self.label(value)
        name = self._labels.get(column, _SYMBOLS.get(column, column.removeprefix(PARAMETER)))
        return f"{name} = {f'{value:.4g}' if _is_fraction(value) else text(value)}"

    def describe(self, key: Key) -> str:
        """A group of rows, such as "lfr, n = 300"."""
        return ", ".join(self.setting(c, value) for c, value in key.items() if value is not None)


def _is_fraction(value: Any) -> bool:
    return isinstance(value, float) and not value.is_integer()


def marker_spacing(points: int) -> float:
    """For `markevery`: each point of a short curve, and even distances along a long one."""
    return 0.06 if points > 25 else 1


def ordered_colours(count: int) -> Sequence[Any]:
    """For the values of a parameter, which must not be taken for algorithms."""
    return list(matplotlib.colormaps["viridis"](np.linspace(0, 0.85 if count > 2 else 0.6, count)))


def community_colours(count: int) -> np.ndarray:
    """RGB rows. Past the safe sets, hues a golden angle apart, in three shades."""
    safe = to_rgba_array([*COLOURS, *_PALE])[:, :3]
    more = [
        colorsys.hls_to_rgb(i * 0.381966 % 1, (0.38, 0.55, 0.72)[i % 3], 0.6)
        for i in range(max(count - len(safe), 0))
    ]
    return np.vstack([safe, *more])[:count]


def ink_on(colour: Any) -> str:
    """Black or white, whichever reads better on the colour."""
    return "black" if np.dot(to_rgb(colour), (0.299, 0.587, 0.114)) > 0.52 else "white"
