"""SLURM's wall times, and getting them past YAML, which reads 10:30 as the number 630."""

import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import yaml

from pipeline.config import sources
from pipeline.errors import Refused


def walltime_seconds(text: str) -> int:
    """Read the six forms that `sbatch --time` takes."""
    match = re.fullmatch(r"(?:(\d+)-)?(\d+(?::\d+){0,2})", text)
    if match is not None:
        days, fields = match[1], [int(field) for field in match[2].split(":")]
        units = (3600, 60, 1) if days is not None or len(fields) == 3 else (60, 1)
        seconds = int(days or 0) * 86400 + sum(f * u for f, u in zip(fields, units, strict=False))
        if seconds > 0:
            return seconds
    raise ValueError(
        "it must be above zero and read minutes, minutes:seconds, hours:minutes:seconds, "
        "days-hours, days-hours:minutes or days-hours:minutes:seconds"
    )


def as_typed(value: int, folders: Sequence[Path]) -> str:
    """The text in the config files that YAML turned into `value`."""
    files = [f for g in ("experiment", "cluster") for f in sources.options(g, folders).values()]
    typed = {text for file in files for text in _walltimes(file) if yaml.safe_load(text) == value}
    if len({walltime_seconds(text) for text in typed}) > 1:
        raise Refused(f"cluster.walltime could be any of {sorted(typed)}: put it in quotes")
    return typed.pop() if typed else str(value)


def _walltimes(file: Path) -> Iterator[str]:
    try:
        events = list(yaml.parse(file.read_bytes(), Loader=yaml.SafeLoader))
    except (yaml.YAMLError, OSError):  # then it is not one of the files in use
        return
    for key, event in itertools.pairwise(events):
        if not isinstance(event, yaml.ScalarEvent) or event.style is not None:
            continue
        # With colons under any key, since the wall time may refer to another one.
        colons = "*" if getattr(key, "value", None) == "walltime" else "+"
        if re.fullmatch(rf"\d+(:\d+){colons}", event.value):
            yield event.value
