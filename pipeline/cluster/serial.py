"""No Dask: one job after another."""

import contextlib

from threadpoolctl import threadpool_limits

from pipeline.config.settings import Serial
from pipeline.ledger import Ledger
from pipeline.work.bench import Bench
from pipeline.work.runner import JobRunner, Place
from pipeline.work.sandbox import Sandbox


def execute(settings: Serial, ledger: Ledger) -> None:
    with contextlib.ExitStack() as stack:
        place: Place
        if ledger.limits.seconds is None and ledger.limits.memory is None:
            # As on a worker: with more threads, sums would round differently.
            stack.enter_context(threadpool_limits(1))
            place = Bench(ledger.limits)
        else:
            place = stack.enter_context(contextlib.closing(Sandbox(ledger.limits, ledger.tick)))
        for job in ledger.jobs:
            for record in JobRunner(ledger.remainder(job), ledger.metrics, place).records():
                ledger.accept(record)
                ledger.tick()
