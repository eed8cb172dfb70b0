"""How kernels are compiled, and the array types that they take."""

import os
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# An unsigned index spares a kernel the test for Python's negative indices.
unsigned: Any = np.uint64


def kernel(function: Function) -> Function:
    """Compile once and keep the result on disk. Kernels release the GIL, so threads use all cores.

    numba falls back on the user's cache folder where the package's is read-only, and raises where
    neither can be written; then we compile on each start.
    """
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


def inline(function: Function) -> Function:
    """A helper that is compiled into the kernels that call it."""
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def to_rows(words: Sequence[str]) -> Array:
    """Binary words of one length as a matrix of 0 and 1."""
    return (np.frombuffer("".join(words).encode(), np.uint8) - 48).reshape(len(words), len(words[0]))


def to_word(row: Array) -> str:
    """One row of such a matrix as a string."""
    return bytes((row + 48).astype(np.uint8)).decode()
