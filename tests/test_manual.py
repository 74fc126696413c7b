"""The examples in the manual and in docstrings run, and the manual's links lead somewhere.

A block whose first line is `# some/file.py` or `.yaml` is saved under that name, Python blocks
run page by page, and commands are planned as dry runs.
"""

import doctest
import importlib
import re
import shlex
import shutil
from pathlib import Path

import networkx as nx
import pytest

from pipeline.cli import main
from tests.pipeline.studies import ROOT, study

PAGES = [ROOT / "README.md", ROOT / "results/README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_DOCTESTS = [
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("algorithms", "generators", "pipeline")
    for file in sorted((ROOT / package).rglob("*.py"))
    if ">>>" in file.read_text()
]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.M | re.S)


def commands(block):
    for line in block.replace("\\\n", " ").splitlines():
        if match := re.search(r"(?:python -m pipeline|^walkbench)( .*|$)", line):
            yield shlex.split(match[1].removesuffix("&").partition(" > ")[0], comments=True)


def page_name(page):
    return str(page.relative_to(ROOT))


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    study(folder, "scale=small", experiment="lfr_mu_sweep", conf=None)
    return folder


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=page_name)
def test_the_examples_of_a_page(page, sweep, tmp_path, monkeypatch, capsys):
    shutil.copytree(sweep, tmp_path / "results/lfr_mu_sweep")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    nx.write_gml(nx.karate_club_graph(), tmp_path / "my.gml")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in blocks(page):
        if file := re.match(r"# ([\w/]+\.(py|yaml))\n", block):
            Path(file[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(file[1]).write_text(block)
        elif language == "python":
            exec(compile(block, page_name(page), "exec"), names)
        elif language == "sh":
            for arguments in commands(block):
                a_study = any("=" in argument for argument in arguments)
                status = main(arguments + ["dry_run=true"] * a_study)
                error = capsys.readouterr().err
                # A command may name a file that only the reader has.
                assert status == 0 or re.search("is missing|[Nn]o such f|does not exist", error)


@pytest.mark.parametrize("module", WITH_DOCTESTS)
def test_docstring_examples(module):
    outcome = doctest.testmod(importlib.import_module(module))
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
            assert anchor in {re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings}
