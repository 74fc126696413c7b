"""The Markdown of docs/reproduction.md, from a row for each published value."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

MOST_CASES_IN_LINE = 4

INTRODUCTION = """\
# Reproduction

Every experimental figure and table of the five papers, the command that redraws it, and the
paper's numbers beside ours. `make reproduction` runs the experiments and writes this page from
their results. It needs [the public networks](files.md) in the folder `WALKBENCH_DATA`. The
published values and their tolerances stand in each experiment's
[`published` section](figures.md#published-values).

- A command without `scale=paper` may use fewer or smaller networks than the paper did.
- Where a paper only plots a result, the published value is what its text says of the plot, such as
  "≥ 0" for the lead of one method over another. A picture alone gets no verdict.
- A name in `code` is our figure, in `results/<experiment>/figures/`.

The counts are of single values, so one large table weighs more than several figures.
"""


def page(table: pd.DataFrame) -> str:
    source = table["source"].str.partition(", ")
    table = table.assign(paper=source[0], item=source[2])
    table = table.sort_values("item", key=lambda items: items.map(_order), kind="stable")
    parts = [INTRODUCTION, _totals(table)]
    for paper, of_paper in table.groupby("paper"):
        parts.append(f"## {paper}\n")
        for name, rows in of_paper.groupby("name", sort=False):
            parts += [f"### {name}\n", f"```sh\n{rows['command'].iloc[0]}\n```\n", *_section(rows)]
    return "\n".join(parts)


def _order(item: str) -> str:
    """Figures before tables, and 5.2 before 5.12."""
    return re.sub(r"\d+", lambda number: number[0].zfill(4), re.sub(r"(?<=\w)s\b", "", item))


def _totals(table: pd.DataFrame) -> str:
    lines = []
    for paper, verdicts in table.groupby("paper")["agrees"]:
        counts = [int((verdicts == verdict).sum()) for verdict in ("yes", "no", "")]
        anchor = re.sub(r"[^\w -]", "", str(paper).lower()).replace(" ", "-")
        lines.append([f"[{paper}](#{anchor})", *counts, len(verdicts) - sum(counts)])
    return _markdown(["paper", "agree", "differ", "no published number", "not run"], lines)


def _section(rows: pd.DataFrame) -> Iterator[str]:
    """An experiment's entries and notes. The values of a long entry are folded away below them."""
    lines: list[list[str]] = []
    folded = []
    for _, entry in rows.groupby(["item", "claim", "figure"], sort=False):
        item, claim, figure = entry.iloc[0][["item", "claim", "figure"]]
        what = f"{claim} (`{figure}`)" if figure else claim
        cases = [[row.case, row.published, _ours(row), _verdict(row)] for row in entry.itertuples()]
        if len(cases) > MOST_CASES_IN_LINE:
            lines.append([item, what, f"{len(cases)} values, below", "", _tally(entry["agrees"])])
            values = _markdown(["case", "published", "ours", "agrees"], cases)
            folded.append(f"<details><summary>{item}: {claim}</summary>\n\n{values}\n</details>\n")
        elif len(cases) > 1:
            lines += [[item, what, "", "", ""], *(["", f"· {c}", *rest] for c, *rest in cases)]
        else:
            lines.append([item, ": ".join(filter(None, [what, cases[0][0]])), *cases[0][1:]])
    yield _markdown(["in the paper", "what", "published", "ours", "agrees"], lines)
    if notes := "".join(_notes(rows[rows["note"] != ""])):
        yield notes
    yield from folded


def _notes(rows: pd.DataFrame) -> Iterator[str]:
    for note, noted in rows.groupby("note", sort=False):
        yield f"- {', '.join(noted['item'].unique())}: {' '.join(str(note).split())}\n"


def _verdict(row: Any) -> str:
    return "**no**" if row.agrees == "no" else str(row.agrees)


def _tally(verdicts: pd.Series) -> str:
    yes, no, blank = (int((verdicts == verdict).sum()) for verdict in ("yes", "no", ""))
    counts = {"{} yes": yes, "**{} no**": no, "{} not run": len(verdicts) - yes - no - blank}
    return ", ".join(words.format(count) for words, count in counts.items() if count)


def _ours(row: Any) -> str:
    if pd.isna(row.runs):
        return ""
    ours = "not found"
    if pd.notna(row.ours):
        decimals = max([3, *map(len, re.findall(r"\.(\d+)", row.published))])
        ours = f"{row.ours:.{decimals}f}".rstrip("0").rstrip(".")
        if ours in ("0", "-0"):  # a verdict may turn on the sign of a small number
            ours = f"{row.ours:.1g}" if abs(row.ours) > 1e-12 else "0"
    return f"{ours} ({row.failed} of {row.runs} runs failed)" if row.failed else ours


def _markdown(head: Sequence[str], lines: Sequence[Sequence[object]]) -> str:
    cells = [[" ".join(str(c).split()).replace("|", r"\|") for c in line] for line in lines]
    return "".join(f"| {' | '.join(line)} |\n" for line in [head, ["---"] * len(head), *cells])
