"""How much memory a run may use."""

from contextlib import suppress
from pathlib import Path

# Python, numpy and numba, before any table is built.
BASE_BYTES = 200 << 20
# A limit below that cannot be met, so the run goes ahead in as little as is of any use.
LEAST_SPARE_BYTES = 48 << 20
DEFAULT_BYTES = 4 << 30

_LIMIT_FILES = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def default_memory() -> int:
    """4 GiB, or less where the machine or its container has less to spare."""
    limits = [DEFAULT_BYTES]
    with suppress(OSError, IndexError, ValueError):
        limits.append(int(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0]) * 768)
    for name in _LIMIT_FILES:
        with suppress(OSError, ValueError):
            limits.append(int(Path(name).read_text()) * 3 // 4)
    return min(limits)


def in_units(size: int) -> str:
    """A size that `--max-memory` would take, rounded up.

    >>> in_units(300 << 20), in_units(5 << 30)
    ('300M', '5G')
    """
    return f"{-(-size >> 30):,}G" if size >> 31 else f"{-(-size >> 20)}M"
