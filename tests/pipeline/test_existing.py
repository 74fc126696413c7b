import contextlib
import os
import shutil
import socket
import subprocess
import sys

import pytest
from distributed import LocalCluster

from pipeline.errors import Refused, Stopped
from tests.pipeline.studies import CONF, ROOT, alive, assert_same_tables, descendants, study


@pytest.fixture
def address():
    with LocalCluster(
        n_workers=0, host="127.0.0.1", protocol="tcp", dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield cluster.scheduler_address


def joining(address):
    return ["cluster=existing", f"cluster.address={address}"]


@contextlib.contextmanager
def worker(address, packages, prefix=()):
    command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny"]
    options = ["--host=127.0.0.1", "--dashboard-address=127.0.0.1:0", "--nthreads=2"]
    process = subprocess.Popen(
        [*prefix, *command, *options],
        cwd=packages,
        env=os.environ | {"PYTHONPATH": str(packages)},
        stderr=subprocess.DEVNULL,
    )
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def test_workers_need_neither_the_output_folder_nor_the_users_code(tmp_path, address):
    private = tmp_path / "private"
    conf = shutil.copytree(CONF, private / "conf")
    hide = ["unshare", "--mount", "sh", "-c", 'mount -t tmpfs tmpfs "$0" && exec "$@"', private]
    if not shutil.which("unshare") or subprocess.run([*hide, "true"]).returncode:
        pytest.skip("hiding a folder from a worker needs root on Linux")
    with worker(address, ROOT, hide) as process:
        study(private / "out", *joining(address), conf=conf)
        assert alive(descendants(process)) == []
        study(tmp_path / "serial", conf=conf)
        assert_same_tables(private / "out", tmp_path / "serial")

        (private / "edges.txt").write_text("a b\nb c\n")
        file = ["generators=[file]", f"generator.file.path={private}/edges.txt", "~sweep.n"]
        table = study(private / "out", *joining(address), *file, conf=conf)
    assert table["error"].str.contains("a worker cannot read .*edges.txt").all()
    assert set(study(private / "out", *file, conf=conf)["status"]) == {"ok"}


def test_a_worker_with_other_source_is_refused_by_name(tmp_path, address):
    for package in ("algorithms", "generators", "pipeline"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__pyc*"))
    with (tmp_path / "algorithms" / "methods" / "infomap.py").open("a") as file:
        file.write("# another release\n")
    named = f"worker on {socket.gethostname()} has another version of walkbench"
    with worker(address, tmp_path), pytest.raises(Refused, match=named):
        study(tmp_path / "out", *joining(address))


def test_a_scheduler_without_workers_is_no_silent_wait(tmp_path, address, capsys):
    with pytest.raises(Stopped, match="no workers"):
        study(tmp_path, *joining(address), "cluster.wait=1")
    assert "Waiting" in capsys.readouterr().out
