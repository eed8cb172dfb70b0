"""The best codes and LP duals found so far, which `bounds` checks afresh whenever it uses them.

`python -m verify.extremal.records S N ROUNDS` searches at one deletion, S substitutions and length
N, and writes any improvement into records.json.
"""

import json
import sys
from pathlib import Path

from verify.extremal import duals, lower, optimiser
from verify.extremal.space import Space
from verify.storage import write_atomically

PATH = Path(__file__).with_name("records.json")
LP_SECONDS = 300


def _key(space: Space) -> str:
    return f"t={space.deletions} s={space.substitutions} n={space.length}"


def record(space: Space) -> tuple[list[int], list[int]] | None:
    """The stored code, and the stored weights of the received words' orbits."""
    found = json.loads(PATH.read_text(encoding="utf-8"))["records"].get(_key(space))
    return (found["code"], found["weights"]) if found else None


def _update(space: Space, rounds: int) -> None:
    code, weights = record(space) or (lower.greedy(space), optimiser.optimal_weights(space, LP_SECONDS))
    upper = duals.bound(space, weights)
    lower.improve(space, code, upper, rounds, lambda: None)
    records = json.loads(PATH.read_text(encoding="utf-8"))["records"] | {
        _key(space): {"code": code, "weights": weights}
    }
    lines = (f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in records.items())
    write_atomically(PATH, '{"version": 1, "records": {\n' + ",\n".join(lines) + "\n}}\n")
    print(f"{_key(space)}: {len(code)} to {upper}")


if __name__ == "__main__":
    _update(Space(int(sys.argv[2]), 1, int(sys.argv[1])), int(sys.argv[3]))
