"""A progress bar for work that turns out to be long."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterator
from time import monotonic
from typing import TypeVar

DELAY = 2.0

Item = TypeVar("Item")


def _watched() -> bool:
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


def progress(items: Collection[Item], label: str) -> Iterator[Item]:
    """Yield the items, with a bar after ``DELAY`` seconds in a terminal or notebook."""
    start = monotonic()
    remaining = iter(items)
    for done, item in enumerate(remaining, 1):
        yield item
        if done < len(items) and monotonic() - start >= DELAY and _watched():
            from tqdm import tqdm

            yield from tqdm(remaining, desc=label, total=len(items), initial=done, leave=False)
