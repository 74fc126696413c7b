"""Draw each figure of a study, as PNG and PDF."""

import importlib
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure

from pipeline.analysis import rows as select
from pipeline.analysis.study import Study
from pipeline.figures.context import Context
from pipeline.figures.defaults import comparison_figures, default_figures
from pipeline.figures.specs import Networks, Spec, read_figures
from pipeline.figures.style import Style, styled


@dataclass(frozen=True)
class Drawn:
    name: str
    """Safe as a file's name, and unlike that of any other figure of the study."""
    caption: str
    width: int
    """On a page, in CSS pixels."""
    png: bytes
    pdf: bytes


def specs_of(study: Study) -> dict[str, Spec]:
    listed = study.config.get("figures") or {}
    specs = read_figures(listed or default_figures(study))
    added = read_figures(comparison_figures(study, {spec.kind for spec in specs.values()}))
    return specs | {name: spec for name, spec in added.items() if name not in listed}


def draw_all(study: Study) -> tuple[list[Drawn], list[str]]:
    """The figures that can be drawn, and notes on what was left out."""
    drawn: list[Drawn] = []
    notes: list[str] = []
    if study.table.empty:
        return drawn, ["No figures: no run has finished."]
    for name, spec in specs_of(study).items():
        with styled(), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            remarks: list[str] = []
            try:
                for key, figure in figures(study, spec, remarks):
                    stem = _file_name(name, key, {other.name.lower() for other in drawn})
                    width = round(105 * figure.get_figwidth())
                    drawn.append(Drawn(stem, spec.caption, width, *_formats(figure)))
            except Exception as error:  # one figure must not cost a long study its report
                remarks.append(f"could not be drawn ({type(error).__name__}: {error})")
        remarks += [_explain(w.message) for w in caught if w.category is UserWarning]
        notes += [f"Figure {name}: {remark}" for remark in dict.fromkeys(remarks)]
    return drawn, notes


def figures(study: Study, spec: Spec, notes: list[str]) -> Iterator[tuple[select.Key, Figure]]:
    """One spec's figure for each of its files. What cannot be drawn is added to `notes`."""
    algorithms = [*(study.config.get("algorithms") or []), *study.table["algorithm"].unique()]
    context = Context(study, spec, Style(algorithms, spec.labels), notes)
    try:
        rows = select.choose(study.table, spec.where)
        if rows.empty:
            raise select.Missing(f"no row has the {' and '.join(spec.where)} that it asks for")
    except select.Missing as reason:
        notes.append(f"left out, as {reason}")
        return
    for key, part in context.limited(select.groups(rows, context.present(spec.files)), "files"):
        about = context.style.describe(key)
        try:
            yield key, _figure(part, context, ", ".join(filter(None, [spec.title, about])))
        except select.Missing as reason:
            notes.append(f"left out{f' for {about}' * bool(about)}, as {reason}")


def _figure(rows: pd.DataFrame, context: Context, title: str) -> Figure:
    spec = context.spec
    if not (rows["status"] == "ok").any() and not isinstance(spec, Networks):
        raise select.Missing(f"none of its {rows['task_id'].nunique()} runs gave a result")
    # The kind was checked against specs.KINDS, so a results folder cannot name other code.
    kind = importlib.import_module(f"pipeline.figures.kinds.{spec.kind}")
    levels = {s: [f"{s}_fine", f"{s}_coarse"] for s in context.study.scores if spec.either_level}
    nearer = {s: _better_of(rows, s, pair) for s, pair in levels.items() if set(pair) <= set(rows)}
    canvas = kind.draw(spec, rows.assign(**nearer), context)
    if nearer:
        canvas.remarks.append("Where the truth has two levels, the better score counts.")
    elif first := _first_level(rows, context):
        canvas.remarks.append(f"Scores are against the truth's first level, {first}.")
    if context.study.manifest["state"] != "finished":
        canvas.remarks.append("The study is not finished.")
    return canvas.finish(title)


def _first_level(rows: pd.DataFrame, context: Context) -> str:
    """The level behind a bare score on an axis, whose label alone would not tell."""
    spec, scores = context.spec, context.study.scores
    named = getattr(spec, "value", None) or getattr(spec, "y", None) or []
    bare = [score for score in scores if score in ([named] if isinstance(named, str) else named)]
    for score in bare:
        for column in (c for c in rows if c.startswith(f"{score}_") and c not in scores):
            known = rows[rows[column].notna()]
            if len(known) and select.numbers(known[column]).equals(select.numbers(known[score])):
                return str(column).removeprefix(f"{score}_")
    return ""


def _better_of(rows: pd.DataFrame, score: str, columns: list[str]) -> pd.Series:
    best, better = select.numbers(rows[score]), select.direction(score)
    for values in (select.numbers(rows[column]) for column in columns):
        best = best.mask(select.merit(values, better) > select.merit(best, better), values)
    return best


def _formats(figure: Figure) -> tuple[bytes, bytes]:
    png, pdf = io.BytesIO(), io.BytesIO()
    figure.savefig(png, format="png")
    figure.savefig(pdf, format="pdf", dpi=300, metadata={"CreationDate": None})
    return png.getvalue(), pdf.getvalue()


def _file_name(name: str, key: select.Key, taken: set[str]) -> str:
    parts = [
        value if isinstance(value, str) else column.removeprefix("algorithm_") + select.text(value)
        for column, value in key.items()
        if value is not None
    ]
    safe = re.sub(r"[^A-Za-z0-9_.-]+", "-", "_".join([name, *parts])).strip(".-")[:120] or "figure"
    candidates = (safe if i == 1 else f"{safe}_{i}" for i in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate.lower() not in taken)


def _explain(warning: Warning | str) -> str:
    message = str(warning)
    return "the font lacks some characters of a label" if "Glyph" in message else message
