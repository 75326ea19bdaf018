"""The limits past which a request is refused."""

from __future__ import annotations

import operator
import os
from decimal import Decimal
from pathlib import Path
from typing import Any

_CGROUP_FILES = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class TooLargeError(ValueError, MemoryError):
    r"""
    A request that exceeds one of the :data:`~sage_specht.limits`.

    EXAMPLES::

        sage: SpechtModule([10, 9, 8, 7]).representation_matrix("(1,2)")
        Traceback (most recent call last):
        ...
        TooLargeError: a dense ... matrix needs about ...
    """


def _machine_memory() -> int:
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for name in _CGROUP_FILES:
        try:
            sizes.append(int(Path(name).read_text()))
        except (OSError, ValueError):
            continue
    return min(sizes)


class Limits:
    r"""
    The settings behind ``sage_specht.limits``.

    - ``memory`` -- the bytes that one request may take; by default three
      quarters of the memory of the machine or container
    - ``group_order`` -- the most terms in a sum over a group; by default `2^{22}`

    EXAMPLES::

        sage: from sage_specht import limits
        sage: limits.group_order
        4194304
        sage: limits.memory = "a lot"
        Traceback (most recent call last):
        ...
        TypeError: limits.memory must be a positive number, not 'a lot'
    """

    __slots__ = ("group_order", "memory")

    def __init__(self) -> None:
        self.memory = _machine_memory() * 3 // 4
        self.group_order = 2**22

    def __setattr__(self, name: str, value: Any) -> None:
        try:
            positive = operator.ge(value, 1)
            number = int(value)
        except (TypeError, ValueError, OverflowError):
            raise TypeError(f"limits.{name} must be a positive number, not {value!r}") from None
        if not positive:
            raise ValueError(f"limits.{name} must be a positive number, not {value!r}")
        super().__setattr__(name, number)

    def __repr__(self) -> str:
        return f"limits: memory={self.memory}, group_order={self.group_order}"


limits = Limits()


def number_text(number: int) -> str:
    """Write a count for a message, however many digits it has."""
    return f"{int(number):,}" if number < 10**18 else f"{Decimal(int(number)):.2e}"


def _bytes_text(size: int) -> str:
    for unit, scale in (("TB", 10**12), ("GB", 10**9), ("MB", 10**6), ("kB", 10**3)):
        if size >= 10 * scale:
            return f"{number_text(size // scale)} {unit}"
    return f"{size} bytes"


def require_memory(size: int, what: str, advice: str = "") -> None:
    """Refuse ``what`` if its ``size`` in bytes is over the limit."""
    if size > limits.memory:
        raise TooLargeError(
            f"{what} needs about {_bytes_text(int(size))}, over the limit of "
            f"{_bytes_text(limits.memory)}; {advice + ', or ' if advice else ''}"
            "raise sage_specht.limits.memory (in bytes)"
        )


def require_group_order(order: int, what: str) -> None:
    """Refuse ``what`` if it sums over too many group elements."""
    if order > limits.group_order:
        raise TooLargeError(
            f"{what} is a sum over a group of order {number_text(order)}, too large for the "
            f"limit of {number_text(limits.group_order)}; raise sage_specht.limits.group_order"
        )
