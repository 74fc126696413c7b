"""report.html: one page that needs no other file, no network and no script."""

import base64
from importlib import resources
from numbers import Integral, Real
from typing import Any

import jinja2
import pandas as pd
import yaml

from pipeline.analysis import rows as select
from pipeline.analysis.export import number
from pipeline.analysis.study import Study
from pipeline.figures.render import Drawn
from pipeline.report.tables import Tables

MOST_ROWS = 400


def page(study: Study, drawn: list[Drawn], tables: Tables, notes: list[str]) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["base64"] = lambda content: base64.b64encode(content).decode()
    environment.filters["cell"] = cell
    environment.tests["numeric"] = lambda kind: pd.api.types.is_numeric_dtype(kind)
    source = resources.files(__package__).joinpath("report.html.jinja").read_text(encoding="utf-8")
    score = study.main_score
    return environment.from_string(source).render(
        manifest=study.manifest,
        name=study.manifest.get("name") or study.folder.path.resolve().name,
        description=study.config.get("description", ""),
        config=yaml.safe_dump(study.config, sort_keys=False, allow_unicode=True),
        counts=select.count_runs(study.table),
        networks=select.graphs(study.table).nunique(),
        score=score,
        better=select.direction(score or ""),
        figures=drawn,
        tables=tables.frames,
        ranking=tables.ranking,
        notes=notes,
        most_rows=MOST_ROWS,
    )


def cell(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, Real) and not isinstance(value, Integral):
        return number(float(value), 4 if abs(float(value)) < 1e4 else 0)
    return str(value)[:600]
