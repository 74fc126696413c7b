"""What a plan still lacks, and where finished records are handed in."""

from collections.abc import Iterator

from pipeline.console import Progress
from pipeline.plan.build import Plan
from pipeline.plan.tasks import Job, Limits, Run, Step
from pipeline.store.parts import Parts
from pipeline.store.records import RUN, Failure, Head, Packed, Record, sketch_id


class Ledger:
    def __init__(self, plan: Plan, parts: Parts, limits: Limits, retry_failed: bool) -> None:
        self.metrics, self.limits = plan.metrics, limits
        self.progress = Progress()
        self.pending: dict[str, float] = {}
        """The ids of the records that are wanted, each with a guess at its cost."""
        self._parts, self._retry_failed = parts, retry_failed
        self._to_score: set[str] = set()
        for job in plan.jobs:
            self._enter(job)
        self.runs_left = sum(run.id in self.pending for job in plan.jobs for run in job.runs)
        self.runs_to_score = len(self._to_score)
        # The long ones first, or the study would end with one worker busy and the rest idle.
        self.jobs = sorted(filter(self.cost, plan.jobs), key=self.cost, reverse=True)

    def cost(self, job: Job) -> float:
        return sum(self.pending.get(id, 0.0) for id in _ids(job))

    def remainder(self, job: Job) -> Job:
        """What is left of a job, with the stored communities of runs that only lack scores."""
        runs = tuple(self._with_stored(run) for run in job.runs if run.id in self.pending)
        return job._replace(runs=runs, sketch=job.sketch and sketch_id(job.id) in self.pending)

    def accept(self, record: Packed) -> None:
        """A record may arrive twice, when a worker is lost after sending it."""
        if record.id in self.pending:
            self._parts.add(record)
            cost = self.pending.pop(record.id)
            if not record.id.startswith(sketch_id("")):
                failures = Head.decode(record.head).failures.values()
                self.progress.advance(cost, any(f.status != "skipped" for f in failures))

    def give_up(self, id: str, error: str) -> None:
        """Store an error row that the next resume tries again."""
        failure = Failure("error", error, transient=True)
        stored = self._parts.get(id) if id in self._to_score else None
        record = Record(id, failures={RUN: failure}) if stored is None else Record.unpack(stored)
        if stored is not None:
            record.failures |= {m.key: failure for m in self.metrics if m.key not in record.scores}
        self.accept(record.pack())

    def tick(self) -> None:
        self._parts.flush_if_due()
        self.progress.tick()

    def _enter(self, job: Job) -> None:
        size = _size(job.generator) ** 1.5
        for run in job.runs:
            head = self._parts.head(run.id)
            if head is None or self._again(head.failures.get(RUN)):
                self.pending[run.id] = size * _repeats(run.algorithm)
            elif RUN not in head.failures and not all(self._settled(head, m) for m in self.metrics):
                self.pending[run.id] = size
                self._to_score.add(run.id)
        if job.sketch:
            head = self._parts.head(sketch_id(job.id))
            if head is None or self._again(head.failures.get(RUN)):
                self.pending[sketch_id(job.id)] = size

    def _settled(self, head: Head, metric: Step) -> bool:
        failure = head.failures.get(metric.key)
        return metric.key in head.scored or (failure is not None and not self._again(failure))

    def _again(self, failure: Failure | None) -> bool:
        if failure is None:
            return False
        if self._retry_failed or failure.transient:
            return True
        if failure.status not in ("timeout", "memory"):
            return False
        limit = self.limits.seconds if failure.status == "timeout" else self.limits.budget
        # With no limit then, it was the machine's; any that is set now may be higher.
        if limit is None or failure.limit is None:
            return limit != failure.limit
        return limit > failure.limit

    def _with_stored(self, run: Run) -> Run:
        if run.id not in self._to_score or (stored := self._parts.get(run.id)) is None:
            return run
        record = Record.unpack(stored)
        record.failures = {key: f for key, f in record.failures.items() if not self._again(f)}
        return run._replace(stored=record.pack())


def _ids(job: Job) -> Iterator[str]:
    yield from (run.id for run in job.runs)
    yield sketch_id(job.id)


def _size(generator: Step) -> int:
    """Roughly the number of nodes."""
    if generator.nodes is not None:
        return generator.nodes
    counts = [value for value in generator.columns.values() if type(value) is int]
    n = generator.columns.get("n")
    return max(n if isinstance(n, int) else 4 * max(counts, default=25), 1)


def _repeats(algorithm: Step) -> int:
    trials, times = algorithm.columns.get("trials"), algorithm.columns.get("times")
    scales = len(times) if isinstance(times, list) else 1
    return max(scales * (trials if isinstance(trials, int) else 1), 1)
