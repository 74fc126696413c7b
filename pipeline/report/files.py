"""Write figures/, tables/ and report.html, each file whole or not at all."""

import contextlib
from pathlib import Path

from pipeline.analysis.export import to_csv, to_latex
from pipeline.analysis.study import Study
from pipeline.figures.render import draw_all
from pipeline.report.page import page
from pipeline.report.tables import study_tables
from pipeline.store.files import replacing
from pipeline.store.folder import Folder

_WRITTEN = ".written"


def build(folder: Folder) -> list[str]:
    """Draw the figures and write the report. Returns notes on what was left out."""
    study = Study(folder)
    drawn, notes = draw_all(study)
    tables = study_tables(study)
    pictures = {f"{d.name}.png": d.png for d in drawn} | {f"{d.name}.pdf": d.pdf for d in drawn}
    _replace_files(folder.path / "figures", pictures)
    exports = {
        f"{name}.{suffix}": export(table).encode()
        for name, table in tables.frames.items()
        for suffix, export in (("csv", to_csv), ("tex", to_latex))
    }
    _replace_files(folder.path / "tables", exports)
    _write(folder.path / "report.html", page(study, drawn, tables, notes).encode())
    return notes


def _replace_files(folder: Path, files: dict[str, bytes]) -> None:
    """Remove what an earlier build wrote and this one does not; the user's own files stay."""
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        _write(folder / name, content)
    with contextlib.suppress(FileNotFoundError):
        stale = set((folder / _WRITTEN).read_text(errors="replace").splitlines()) - set(files)
        for path in [] if folder.is_symlink() else list(folder.iterdir()):
            if path.name in stale and path.is_file():
                path.unlink(missing_ok=True)
    _write(folder / _WRITTEN, "\n".join(files).encode())


def _write(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)
