"""The fast engine: meeting in the middle over d = x − x′ in {−1, 0, 1}^L.

A syndrome is linear, so x and x′ agree exactly when the left half of d has the sums of the negated
right half. Matching halves then have the same place on the circle (see `congruences`), so the
circle can be walked in blocks, and only one block's halves are ever in memory.

Symmetry. Swapping x and x′ negates d and its halves' place, and keeps both its weight and whether
it is confusable. So only the places from 0 to circle/2 are walked, and those between count twice.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from threading import Event, Lock
from typing import Any

import numpy as np

from codec.compiled.jit import Array
from codec.syndrome import Syndrome
from verify.exhaustive import kernels
from verify.exhaustive.congruences import Congruences, congruences
from verify.exhaustive.differences import pair_with, reader, steps
from verify.exhaustive.halves import BYTES_PER_PART, Half, half, outer_size
from verify.runs.jobs import Span
from verify.runs.memory import BASE_BYTES, in_units
from verify.storage import digest
from verify.verdicts import Json, OutOfReach

# A half's weight is at most 4^(L/2), and must fit in 62 bits.
MAX_LENGTH = 60
MAX_DELETIONS = 6
HALVES_PER_SHARD = 1 << 25
HALVES_PER_BLOCK = 1 << 15
BYTES_PER_HALF = 164

_building = Lock()


@lru_cache(maxsize=1)
def _halves(syndrome: Syndrome, deletions: int, budget: int, prune: bool) -> tuple[Half, Half]:
    system, middle = congruences(syndrome), (syndrome.length + 1) // 2
    positions = list(range(syndrome.length))
    return (
        half(system, positions[:middle], False, reader(deletions, budget, False), budget, prune),
        half(system, positions[middle:][::-1], True, reader(deletions, budget, True), budget, prune),
    )


class _Walk:
    """One half's cursors, as they go round the circle."""

    def __init__(self, side: Half, start: int, capacity: int) -> None:
        self.side, self.count = side, 0
        self.cursors, self.following = np.empty((2, len(side.places)), np.int32)
        self.sums, self.names = np.empty((2, capacity), np.int64)
        kernels.seek(side.places, side.ring, side.rings, start, self.cursors)

    def chunks(self, end: int) -> Iterator[tuple[Array, Array]]:
        """The halves from the cursors up to the sum `end`, as many at a time as fit."""
        first, self.count = 0, 0
        while first < len(self.cursors):
            arrays = (self.side.places, self.side.ring, self.cursors, self.following)
            size, first = kernels.form(*arrays, first, end, self.sums, self.names)
            self.count += size
            yield self.sums[:size], self.names[:size]

    def advance(self) -> int:
        """Move on to the next block, and say how many halves this one had."""
        self.cursors, self.following = self.following, self.cursors
        return self.count


@dataclass(frozen=True)
class FastJob:
    """One length. An answer has the weight of the matching d, and the number of halves formed."""

    syndrome: Syndrome
    deletions: int
    substitutions: int
    prune: bool
    memory: int
    threads: int

    @cached_property
    def system(self) -> Congruences:
        return congruences(self.syndrome)

    @property
    def label(self) -> str:
        return f"exhaust L={self.syndrome.length}"

    @property
    def identity(self) -> Json:
        scheme = digest([[list(map(hex, row)) for row in (*self.syndrome.weights, self.syndrome.moduli)]])
        return {"fast": scheme, "t": self.deletions, "s": self.substitutions, "prune": self.prune}

    @property
    def size(self) -> int:
        return self.system.circle // 2 + 1

    @property
    def shards(self) -> int:
        halves: int = 3 ** ((self.syndrome.length + 1) // 2)
        return min(self.size, max(halves // HALVES_PER_SHARD // (8 if self.prune else 2), 1, min(halves >> 19, 8)))

    def _capacity(self) -> int:
        """The most halves that a thread may hold. It must take all of one outer part's."""
        middle = (self.syndrome.length + 1) // 2
        inner: int = 3 ** (middle - outer_size(middle))
        tables, each = 2 * inner * BYTES_PER_PART, self.threads * BYTES_PER_HALF
        if tables + each * inner > self.memory:
            needed = in_units(tables + each * inner + BASE_BYTES)
            raise OutOfReach(f"out of memory: this length needs --max-memory {needed}")
        return max((self.memory - tables) // each, 16)

    def _blocks(self, span: Span, width: int) -> Iterator[tuple[int, int]]:
        """The end of each block, and how many times it counts."""
        start, circle = span[0], self.system.circle
        while start < span[1]:
            alone = 2 * start % circle == 0
            start = start + 1 if alone else min(start + width, span[1], (circle + 1) // 2)
            yield start, 1 if alone else 2

    def run(self, span: Span, stop: Event) -> Json:
        most, system = self._capacity(), self.system
        with _building:
            sides = _halves(self.syndrome, self.deletions, 2 * self.substitutions, self.prune)
        # Blocks do not depend on the memory, so neither does the witness.
        halves = max(side.count for side in sides)
        block = max(HALVES_PER_BLOCK, 6 * max(len(side.places) for side in sides))
        width = max(system.circle * block // halves, 1)
        usual = max(block, halves // system.circle)
        capacity = min(most, max(3 * usual, 16, *(len(side.parts.inner) for side in sides)))
        left, right = (_Walk(side, span[0] + system.circle, capacity) for side in sides)
        joiner = _Joiner(self, left, right, capacity)
        reached, weight, formed = span[0], 0, 0
        for end, times in self._blocks(span, width):
            found, hits = joiner.block(end + system.circle, stop)
            if stop.is_set():
                break
            if hits:
                *_, plus, minus = min(hits, key=lambda hit: (hit[0], -hit[1]))
                difference = [(plus >> i & 1) - (minus >> i & 1) for i in range(self.syndrome.length)]
                x, x_prime = pair_with(difference, self.deletions)
                return {"span": [span[0], reached], "witness": {"x": x, "x_prime": x_prime}}
            reached, weight = end, weight + times * found
            formed += times * (left.advance() + right.advance())
        expected = sum(side.count for side in sides)
        return {"span": [span[0], reached], "weight": weight, "formed": formed, "expected": expected}


class _Joiner:
    """The arrays in which one thread joins its blocks."""

    def __init__(self, job: FastJob, left: _Walk, right: _Walk, capacity: int) -> None:
        self.left, self.right, system = left, right, job.system
        self.rule: tuple[Any, ...] = (
            system.fields,
            system.limbs,
            system.ratios,
            steps(job.deletions),
            2 * job.substitutions,
        )
        self.kept = np.empty((2, capacity), np.int64)
        self.bitmap = np.empty(capacity // 2 + 8, np.uint64)
        self.scratch = np.empty(14 * capacity, np.int64)

    def block(self, end: int, stop: Event) -> tuple[int, list[tuple[int, int, int, int]]]:
        """The weight of the block's matches, and the first confusable d of each pair of chunks."""
        weight, hits = 0, []
        for left_sums, left_names in self.left.chunks(end):
            for sums, names in self.right.chunks(end):
                if stop.is_set():
                    return 0, []
                size = kernels.sift(sums, names, left_sums, self.bitmap, sums, names)
                kept = kernels.sift(left_sums, left_names, sums[:size], self.bitmap, *self.kept)
                lefts = (self.left.side.parts, self.kept[0, :kept], self.kept[1, :kept])
                rights = (self.right.side.parts, sums[:size], names[:size])
                digits = np.zeros(5, np.int64)
                hit = kernels.join(*lefts, *rights, self.scratch, digits, *self.rule)
                weight += sum(digit << kernels.DIGIT_BITS * i for i, digit in enumerate(digits.tolist()))
                if hit[0] >= 0:
                    hits.append(hit)
                    break
        return weight, hits
