"""Run the probe study, in this process or as a command, and compare what comes out."""

import contextlib
import os
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pandas as pd
import psutil

import pipeline
import pipeline.report
from pipeline.store.parts import Parts

ROOT = Path(__file__).parents[2]
CONF = Path(__file__).parent / "conf"
MEASURED = ["seconds", "wall_seconds", "peak_memory"]


def study(output, *overrides, experiment="probe", conf=CONF):
    """Serial unless told otherwise, and with no report, which has tests of its own."""
    with mock.patch.object(pipeline.report, "build", return_value=[]):
        return pipeline.run(
            experiment, ["cluster=serial", *overrides], config_dir=conf, output=output
        )


def command(output, *overrides):
    probe = ["--config-dir", str(CONF), "experiment=probe", f"output={output}"]
    return [sys.executable, "-m", "pipeline", *probe, *overrides]


@contextlib.contextmanager
def driver(output, *overrides, **options):
    process = subprocess.Popen(
        command(output, *overrides),
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
    try:
        yield process
    finally:
        if process.poll() is None:
            process.terminate()
        process.communicate(timeout=60)


def finish(process):
    said, _ = process.communicate(timeout=240)
    assert "Traceback" not in said, said
    return process.returncode, said


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


def stored(output):
    return len(Parts(output))


def descendants(process):
    return psutil.Process(process.pid).children(recursive=True)


def alive(processes):
    living = []
    for process in processes:
        with contextlib.suppress(psutil.NoSuchProcess):
            if process.status() != psutil.STATUS_ZOMBIE:
                living.append(process)
    return living


def calls():
    """What the probes were asked to do since the last look."""
    log = Path(os.environ["PROBE_LOG"])
    lines = log.read_text().splitlines() if log.exists() else []
    log.unlink(missing_ok=True)
    return lines


def assert_same_tables(one, other, ignoring=()):
    results = [pd.read_parquet(folder / "results.parquet") for folder in (one, other)]
    assert len(results[0]) > 0 and results[0]["run_id"].is_unique
    pd.testing.assert_frame_equal(*(t.drop(columns=[*MEASURED, *ignoring]) for t in results))
    pd.testing.assert_frame_equal(
        *(pd.read_parquet(folder / "communities.parquet") for folder in (one, other))
    )
