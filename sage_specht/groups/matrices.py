"""Representations given by the matrices of the generators."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from operator import mul
from typing import Any

from ..bridge.roots import nearly_equal
from .monomial import relations


def evaluate(word: Sequence[int], matrices: Sequence[Any]) -> Any:
    """Return the product of the matrices that a word names."""
    factors = [matrices[i] ** len(list(run)) for i, run in groupby(word)]
    return reduce(mul, factors) if factors else matrices[0].parent().one()


def broken_relation(matrices: Sequence[Any], r: int, n: int) -> str | None:
    """Return the first defining relation of G(r,1,n) that the matrices break, if any."""
    for name, *words in relations(r, n):
        left, right = (evaluate(word, matrices) for word in words)
        if left != right:
            zero = left.base_ring().zero()
            if not all(nearly_equal(error, zero) for error in (left - right).dict().values()):
                return name
    return None
