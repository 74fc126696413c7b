"""On a real SLURM. `.ci/slurm` starts one."""

import asyncio
import os
import re
import shutil
import signal
import stat
import subprocess

import psutil
import pytest
from distributed import Client, Security
from distributed.comm import connect

from pipeline.errors import Refused, Stopped
from tests.pipeline.studies import assert_same_tables, driver, finish, stored, study, wait_for

pytestmark = [
    pytest.mark.skipif(
        not (os.environ.get("WALKBENCH_TEST_SLURM") and shutil.which("sbatch")),
        reason="no test SLURM: start one with .ci/slurm and set WALKBENCH_TEST_SLURM=1",
    ),
    # They share one small queue.
    pytest.mark.xdist_group("slurm"),
]
SLOW = ["realisations=40", "algorithms=[guess,other]", "algorithm.guess.pause=0.1"]


def queue():
    command = ["squeue", "--noheader", "--me", "--name=walkbench", "--states=PD,R", "--format=%i"]
    return subprocess.check_output(command, text=True).split()


@pytest.fixture
def slurm(tmp_path):
    shared = tmp_path / "it's $HOME & 100%j"
    yield ["cluster=slurm", "cluster.host=127.0.0.1", f"cluster.shared_folder={shared}"]
    assert queue() == []
    assert not list(shared.rglob("*.pem"))


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("laptop")
    study(folder, *SLOW)
    return folder


def test_a_cancelled_job_is_replaced_and_the_table_is_a_laptops(tmp_path, slurm, laptop):
    with driver(tmp_path / "out", *SLOW, *slurm, "cluster.jobs=1", "cluster.cores=2") as process:
        wait_for(lambda: stored(tmp_path / "out"))
        subprocess.run(["scancel", *queue()], check=True)
        assert stored(tmp_path / "out") < 160
        assert finish(process)[0] == 0
    assert_same_tables(tmp_path / "out", laptop)


def test_workers_retire_before_the_wall_time_and_are_replaced(tmp_path, slurm):
    """SLURM itself would allow a minute, and the workers get 15 seconds of the 30."""
    work = ["realisations=16", "algorithm.guess.pause=0.5"]
    count = f"cluster.setup=['echo $SLURM_JOB_ID >> {tmp_path}/jobs']"
    study(tmp_path / "out", *work, *slurm, "cluster.jobs=1", "cluster.walltime=0:30", count)
    jobs = (tmp_path / "jobs").read_text().split()
    assert len(jobs) >= 2
    assert "JobState=COMPLETED" in subprocess.getoutput(f"scontrol show job {jobs[0]}")
    table = study(tmp_path / "out", *work)
    assert len(table) == 32 and set(table["status"]) == {"ok"} and table["run_id"].is_unique


def test_only_the_holder_of_the_credentials_gets_in(tmp_path, slurm):
    hang = ["algorithm.guess.trouble=hang", "cluster.jobs=1"]
    with driver(tmp_path / "out", *hang, *slurm) as process:
        wait_for(queue)
        ports = psutil.Process(process.pid).net_connections()
        assert {c.laddr.ip for c in ports if c.status == "LISTEN"} == {"127.0.0.1"}
        said = next(line for line in process.stdout if line.startswith("Scheduler at"))
        address = re.search(r"tls://127.0.0.1:\d+", said)[0]
        key = next(tmp_path.rglob("key.pem"))
        certificate = str(key.with_name("certificate.pem"))
        assert [stat.S_IMODE(path.stat().st_mode) for path in (key, key.parent)] == [0o600, 0o700]

        stranger = Security.temporary()
        stranger.tls_ca_file = certificate  # it trusts us; we must not trust it
        for security, to in ((stranger, address), (Security(), address.replace("tls", "tcp"))):
            with pytest.raises((OSError, TimeoutError)):
                asyncio.run(_join(to, security))
        owner = Security(
            tls_ca_file=certificate, tls_client_cert=certificate, tls_client_key=str(key)
        )
        with Client(address, security=owner, set_as_default=False) as client:
            assert client.scheduler_info()["address"] == address
        process.send_signal(signal.SIGTERM)
        assert finish(process)[0] == 130


async def _join(address, security):
    await asyncio.wait_for(connect(address, 2, **security.get_connection_args("client")), 5)


def test_adapt_asks_for_no_more_jobs_than_there_is_work(tmp_path, slurm):
    count = f"cluster.setup=['echo $SLURM_JOB_ID >> {tmp_path}/jobs']"
    study(tmp_path / "out", *slurm, "realisations=1", "cluster.adapt=true", "cluster.jobs=4", count)
    assert len((tmp_path / "jobs").read_text().split()) <= 2


@pytest.mark.parametrize(
    ("overrides", "error", "said"),
    [
        (["cluster.queue=nowhere"], Refused, "invalid partition specified: nowhere"),
        (["cluster.queue=short", "cluster.walltime=10:30"], Refused, "Partition(Config|Time)"),
        (["cluster.setup=['echo no such module >&2; exit 1']"], Stopped, "no such module"),
        (["cluster.directives=['--hold']", "cluster.wait=3"], Stopped, "JobHeld"),
    ],
)
def test_jobs_that_bring_no_worker_give_slurms_own_message(tmp_path, slurm, overrides, error, said):
    with pytest.raises(error, match=said):
        study(tmp_path / "out", *slurm, *overrides)
