"""Representations given by the matrices of the generators."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from operator import mul
from typing import Any

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix, get_coercion_model

from ..bridge.roots import negligible
from ..bridge.text import is_sequence
from .monomial import generator_names, group_name, relations


def evaluate(word: Sequence[int], matrices: Sequence[Any]) -> Any:
    """Return the product of the matrices that a word names."""
    factors = [matrices[i] ** len(list(run)) for i, run in groupby(word)]
    return reduce(mul, factors) if factors else matrices[0].parent().one()


def broken_relation(matrices: Sequence[Any], r: int, n: int) -> str | None:
    """Return the first defining relation of G(r,1,n) that the matrices break, if any."""
    for name, *words in relations(r, n):
        left, right = (evaluate(word, matrices) for word in words)
        if left != right and not negligible((left - right).dict().values(), left.dict().values()):
            return name
    return None


def checked_matrices(given: Any, r: int, n: int) -> list[Any]:
    """Return a user's generator matrices, all in one space, if they satisfy the relations."""
    names, group = generator_names(r, n), group_name(r, n)
    if not names:
        raise ValueError(f"{group} has no generators, so no matrices tell the dimension")
    if isinstance(given, Matrix) or not is_sequence(given):
        raise TypeError(f"give a list of matrices, one for each of {', '.join(names)}")
    matrices = []
    for item in given:
        if not isinstance(item, Matrix):
            rows = item.tolist() if hasattr(item, "tolist") else item
            if not is_sequence(rows) or not all(
                is_sequence(row) and not any(isinstance(entry, str) for entry in row)
                for row in rows
            ):
                raise TypeError(f"{item!r} is not a matrix of numbers")
            item = matrix(rows)
        matrices.append(item)
    if len(matrices) != len(names):
        raise ValueError(
            f"{group} needs {len(names)} matrices, for {', '.join(names)}, not {len(matrices)}"
        )
    if len({side for item in matrices for side in item.dimensions()}) > 1:
        raise ValueError("the matrices must be square, and all of one size")
    space = get_coercion_model().common_parent(*matrices)
    if space.base_ring().characteristic():
        raise ValueError(
            f"traces over {space.base_ring()} do not determine a character; use characteristic 0"
        )
    matrices = [space(item) for item in matrices]
    if relation := broken_relation(matrices, r, n):
        raise ValueError(f"the matrices break the relation {relation} of {group}")
    return matrices
