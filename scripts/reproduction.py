"""Write docs/reproduction.md: the papers' published values beside those of real runs.

python scripts/reproduction.py                        run or resume each experiment first
python scripts/reproduction.py data_dir=data          ... with these settings
python scripts/reproduction.py --paper lfr_mu_sweep   ... and this one at scale=paper
python scripts/reproduction.py --read-only            use the results that are there
"""

import argparse
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import yaml

from pipeline.analysis.published import comparison
from pipeline.analysis.study import Study
from pipeline.store.folder import Folder

ROOT = Path(__file__).parent.parent
# These say where a study ran, and change none of its numbers.
LOCAL = re.compile(r"[+~]*(cluster|output|data_dir|retry_failed|experiment|scale)[.=]")

INTRODUCTION = """\
# Reproduction

Every experimental figure and table of the five papers, the command that redraws it, and the
paper's numbers beside ours. `python scripts/reproduction.py` runs the experiments and writes this
page from their results. The published values and their tolerances stand in each experiment's
[`published` section](figures.md#published-values).

A command without `scale=paper` may use fewer or smaller networks than the paper did. Where a paper
only plots a result, the published value is what its text says of the plot, or is left empty.
Figures are written to `results/<experiment>/figures/`.
"""


def experiments() -> list[str]:
    paths = sorted((ROOT / "conf" / "experiment").glob("*.yaml"))
    return [p.stem for p in paths if yaml.safe_load(p.read_text(encoding="utf-8")).get("published")]


def run(name: str, results: Path, settings: list[str]) -> None:
    command = [sys.executable, "-m", "pipeline", f"experiment={name}", f"output={results / name}"]
    if subprocess.run([*command, *settings], check=False).returncode:
        sys.exit(f"{name} did not run, so the page was not written")


def read(name: str, results: Path) -> pd.DataFrame:
    study = Study(Folder(results / name))
    if study.manifest["state"] != "finished":
        raise ValueError(f"{results / name} is not finished")
    table = comparison(study)
    source = table["source"].str.partition(", ")
    return table.assign(paper=source[0], item=source[2], name=name, command=command(name, study))


def command(name: str, study: Study) -> str:
    """The command that the stored results came from, less what ties it to one machine."""
    words = shlex.split(study.manifest["command"])
    settings = [word for word in words if "=" in word and not LOCAL.match(word)]
    scale = study.config.get("scale", "default")
    chosen = [f"experiment={name}", *[f"scale={scale}"] * (scale != "default")]
    return shlex.join(["python", "-m", "pipeline", *chosen, *settings])


def page(table: pd.DataFrame) -> str:
    parts = [INTRODUCTION, _totals(table)]
    table = table.sort_values("item", key=lambda items: items.map(_order), kind="stable")
    for paper, of_paper in table.groupby("paper"):
        parts.append(f"## {paper}\n")
        for name, rows in of_paper.groupby("name", sort=False):
            parts += [f"### {name}\n", f"```sh\n{rows['command'].iloc[0]}\n```\n", *_entries(rows)]
    return "\n".join(parts)


def _order(item: str) -> str:
    """Figures before tables, and 5.2 before 5.12."""
    return re.sub(r"\d+", lambda number: number[0].zfill(4), re.sub(r"(?<=\w)s\b", "", item))


def _totals(table: pd.DataFrame) -> str:
    lines = []
    for paper, verdicts in table.groupby("paper")["agrees"]:
        counts = [int((verdicts == verdict).sum()) for verdict in ("yes", "no", "")]
        lines.append([paper, *counts, len(verdicts) - sum(counts)])
    return _markdown(["paper", "agree", "differ", "no published number", "not run"], lines)


def _entries(rows: pd.DataFrame) -> list[str]:
    lines, before = [], None
    for row in rows.itertuples():
        entry = [row.item, row.claim, row.figure]
        item, claim, figure = ["", "", ""] if entry == before else entry
        before = entry
        verdict = "**no**" if row.agrees == "no" else row.agrees
        what = ": ".join(filter(None, [claim, row.case]))
        lines.append([item, figure, what, row.published, _ours(row), verdict])
    table = _markdown(["paper's", "our figure", "what", "published", "ours", "agrees"], lines)
    notes = rows[rows["note"] != ""].drop_duplicates("note")
    listed = "".join(f"- {row.item}: {row.note.strip()}\n" for row in notes.itertuples())
    return [table, listed] if listed else [table]


def _ours(row: pd.Series) -> str:
    if pd.isna(row.runs):
        return ""
    decimals = max([3, *map(len, re.findall(r"\.(\d+)", row.published))])
    ours = f"{round(row.ours, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")
    ours = "not found" if pd.isna(row.ours) else ours
    return f"{ours} ({row.failed} of {row.runs} runs failed)" if row.failed else ours


def _markdown(head: list[str], lines: list[list[object]]) -> str:
    cells = [[" ".join(str(c).split()).replace("|", r"\|") for c in line] for line in lines]
    return "".join(f"| {' | '.join(line)} |\n" for line in [head, ["---"] * len(head), *cells])


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    names = experiments()
    parser.add_argument("settings", nargs="*", help="passed to each run, such as data_dir=data")
    parser.add_argument("--read-only", action="store_true", help="run nothing")
    parser.add_argument("--paper", action="append", default=[], choices=names, metavar="EXPERIMENT")
    parser.add_argument("--only", action="append", choices=names, metavar="EXPERIMENT")
    parser.add_argument("--results", type=Path, default=ROOT / "results")
    parser.add_argument("--page", type=Path, default=ROOT / "docs" / "reproduction.md")
    options = parser.parse_intermixed_args(arguments)
    tables, problems = [], []
    for name in options.only or names:
        if not options.read_only:
            run(name, options.results, options.settings + ["scale=paper"] * (name in options.paper))
        try:
            tables.append(read(name, options.results))
        except ValueError as error:
            problems.append(str(error))
    if problems:
        sys.exit("\n".join([*problems, "The page was not written."]))
    table = pd.concat(tables, ignore_index=True)
    options.page.write_text(page(table), encoding="utf-8")
    for row in table[~table["agrees"].isin(["yes", "no", ""])].itertuples():
        print(f"{row.name}, {row.source} {row.case}: {row.agrees}")
    print(f"Wrote {options.page}")


if __name__ == "__main__":
    main()
