"""A job is a range of integers, cut into shards in a way that depends on the question alone."""

from dataclasses import dataclass
from threading import Event
from typing import Protocol

from verify.verdicts import Fault, Json

Span = tuple[int, int]


class Job(Protocol):
    """Work that can be pickled and run anywhere, in any order."""

    @property
    def label(self) -> str:
        """A few words for the progress bar."""

    @property
    def identity(self) -> Json:
        """Everything on which the answers depend."""

    @property
    def size(self) -> int:
        """The job covers range(size)."""

    @property
    def shards(self) -> int:
        """The number of shards, at most `size`."""

    def run(self, span: Span, stop: Event) -> Json:
        """An answer, whose `span` is the part really covered. A `witness` or `reason` ends the job.

        Once `stop` is set the answer is not wanted, and the job should return soon.
        """


def span_of(job: Job, shard: int) -> Span:
    """The part of the range that one shard covers."""
    return job.size * shard // job.shards, job.size * (shard + 1) // job.shards


def ends_job(answer: Json) -> bool:
    """Whether later shards no longer matter."""
    return "witness" in answer or "reason" in answer


@dataclass(frozen=True)
class Answers:
    """The answers of the first shards of a job, in order."""

    size: int
    answers: list[Json]

    @property
    def witness(self) -> Json | None:
        """The witness of the first shard that has one."""
        return self.answers[-1].get("witness") if self.answers else None

    @property
    def reason(self) -> str | None:
        """Why there is no verdict."""
        return self.answers[-1].get("reason") if self.answers else None

    def total(self, key: str) -> int:
        """The sum of a count over the whole range. Raises unless the spans tile it exactly."""
        reached = 0
        for answer in self.answers:
            if answer["span"][0] != reached or answer["span"][1] <= reached:
                raise Fault(f"the shards leave a gap or overlap at {reached:,} of {self.size:,}")
            reached = answer["span"][1]
        if reached != self.size:
            raise Fault(f"the shards cover only {reached:,} of {self.size:,}")
        return sum(answer[key] for answer in self.answers)
