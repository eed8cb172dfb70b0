"""Progress bars on standard error."""

import sys
from typing import Any


class Bars:
    """One bar for each label under way. Work that ends within a second shows none, unless `delay` is 0."""

    def __init__(self, delay: float) -> None:
        self._delay = delay
        self._bars: dict[str, Any] = {}

    def __call__(self, label: str, done: int, total: int) -> None:
        if label not in self._bars:
            from tqdm import tqdm

            self._bars[label] = tqdm(
                desc=label, total=total, leave=False, delay=self._delay, file=sys.stderr, unit="", miniters=0
            )
        self._bars[label].update(done - self._bars[label].n)
        if done >= total:
            self._bars.pop(label).close()

    def close(self) -> None:
        """Clear the bars that are left."""
        while self._bars:
            self._bars.popitem()[1].close()
