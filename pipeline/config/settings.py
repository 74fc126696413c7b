"""The keys of a study and the values that each may take."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
)

from algorithms.core.arguments import Count, Positive, nearest
from pipeline.config.walltime import walltime_seconds
from pipeline.errors import Refused


def _size(value: Any) -> int:
    """Bytes. As in SLURM, a bare G is a GiB; a GB is 10^9."""
    match = re.fullmatch(r"([\d.]+)\s*(?:([kmgt])(i?b?)|b)?", str(value).strip().lower())
    if match is not None:
        base = 1000 if match[3] == "b" else 1024
        size = float(match[1]) * base ** " kmgt".index(match[2] or " ")
        if size >= 10**6:
            return int(size)
    raise ValueError("it must be at least 1MB, with a unit, such as 500MB or 4GiB")


def _walltime(text: str) -> str:
    walltime_seconds(text)
    return text


def _line(text: str) -> str:
    if re.search(r"[\r\n\0]", text):
        raise ValueError("it must be one line")
    return text


def _word(text: str) -> str:
    if not re.fullmatch(r"[\w.,:@+/-]+", text):
        raise ValueError("it may hold only letters, digits and . , : @ + / - _")
    return text


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _distinct(names: list[str]) -> list[str]:
    return list(dict.fromkeys(names))


Size = Annotated[int, BeforeValidator(_size)]
Word = Annotated[str, AfterValidator(_word)]
Line = Annotated[str, AfterValidator(_line)]
Names = Annotated[list[str], BeforeValidator(_listed), AfterValidator(_distinct)]
Place = Annotated[Path, AfterValidator(lambda path: path.expanduser().absolute())]


class _Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )


class Serial(_Section):
    kind: Literal["serial"]


class Local(_Section):
    kind: Literal["local"]
    workers: Count | None = None
    attempts: Count = 5


class Existing(_Section):
    kind: Literal["existing"]
    address: str
    tls_ca_file: Place | None = None
    tls_cert: Place | None = None
    tls_key: Place | None = None
    wait: Positive | None = None
    attempts: Count = 5


class Slurm(_Section):
    kind: Literal["slurm"]
    jobs: Count
    cores: Count
    memory: Size
    walltime: Annotated[str, AfterValidator(_walltime)]
    queue: Word | None = None
    account: Word | None = None
    directives: Annotated[list[Line], BeforeValidator(_listed)] = []
    setup: Annotated[list[str], BeforeValidator(_listed)] = []
    adapt: bool = False
    python: Line | None = None
    host: Word | None = None
    interface: Word | None = None
    shared_folder: Place | None = None
    tls: bool = True
    wait: Positive | None = None
    attempts: Count = 5


Cluster = Serial | Local | Existing | Slurm
_CLUSTERS: dict[str, type[Cluster]] = {
    "serial": Serial,
    "local": Local,
    "existing": Existing,
    "slurm": Slurm,
}


class _Limits(_Section):
    seconds: Positive | None = None
    memory: Size | None = None


class Settings(_Section):
    """Everything but the functions, the grid and the figures, which have their own checks."""

    description: str
    generators: Annotated[Names, Field(min_length=1)]
    algorithms: Annotated[Names, Field(min_length=1)]
    metrics: Names
    realisations: Annotated[Count, Field(strict=True)]
    seed: Annotated[int, Field(ge=0, strict=True)]
    output: Place | None
    data_dir: Place | None
    dry_run: bool
    retry_failed: bool
    sketches: bool
    export_communities: bool
    limits: _Limits
    cluster: Cluster


def check_settings(config: dict[str, Any]) -> Settings:
    values = {key: config.get(key) for key in Settings.model_fields}
    kind = str((values["cluster"] or {}).get("kind"))
    if kind not in _CLUSTERS:
        raise Refused(f"cluster.kind={kind} is not valid. {nearest(kind, list(_CLUSTERS))}")
    values["cluster"] = _checked(_CLUSTERS[kind], values["cluster"], "cluster.")
    values["limits"] = _checked(_Limits, values["limits"], "limits.")
    return _checked(Settings, values, "")


S = TypeVar("S", bound=_Section)


def _checked(section: type[S], values: Any, prefix: str) -> S:
    try:
        return section.model_validate(values)
    except ValidationError as error:
        problem = error.errors()[0]
    name = str(problem["loc"][0]) if problem["loc"] else ""
    key = (prefix + name).rstrip(".")
    if problem["type"] == "extra_forbidden":
        hint = nearest(key, [prefix + field for field in section.model_fields])
        raise Refused(f"unknown key {key!r}. {hint}")
    if problem["type"] in ("missing", "too_short"):
        raise Refused(f"{key} is empty; a study needs it")
    reason = problem["msg"].removeprefix("Value error, ").replace("Input should", "it must")
    raise Refused(f"{key}={problem['input']!r} is not valid: {reason}")
