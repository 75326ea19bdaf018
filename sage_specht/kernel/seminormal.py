"""Young's seminormal form.

With ``d`` the content of ``i + 1`` minus that of ``i`` in ``T``, the transposition
``s = (i, i + 1)`` sends ``f_T`` to ``f_T / d + (1 + 1/d) f_Ts``. The second term is
absent when ``Ts`` is not standard, and ``1/d`` is 0 across components.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm, prod

import numpy as np

from ..runtime.limits import limits
from . import permutations
from .exact import BYTES_PER_NONZERO, Array, Sparse, concatenate, fitted, height, product, unit_rows
from .natural import Kernel

_REDUCE_FROM = 2**45
_SAMPLE_ROWS = 8


def _generator(kernel: Kernel, position: int, ranks: Array | None) -> tuple[Sparse, int]:
    """Return integer rows of one generator, numbered by rank, and their denominator."""
    distance, standard, partner = (a[0] for a in kernel.swaps(slice(position, position + 1), ranks))
    within = distance != 0
    denominator = lcm(*np.flatnonzero(np.bincount(abs(distance[within]))).tolist())
    diagonal = fitted(np.zeros(len(distance), np.int64), 2 * denominator)
    diagonal[within] = denominator // distance[within].astype(diagonal.dtype)
    ranks = kernel.ranks(ranks)
    parts = [
        Sparse(ranks, ranks, diagonal).select(within),
        Sparse(ranks, partner, diagonal + denominator).select(standard),
    ]
    return concatenate(parts), denominator


def rows(kernel: Kernel, perm: Sequence[int], ranks: Array | None = None) -> tuple[Sparse, int]:
    """Return rows of the matrix of a permutation, as integers and a common denominator."""
    word = permutations.reduced_word(perm)
    if word and ranks is None:
        matrix, denominator = _generator(kernel, word.pop(0), None)
    else:
        matrix, denominator = unit_rows(kernel.ranks(ranks)), 1
    for position in word:
        support = None if ranks is None else np.unique(matrix.cols)
        factor, scale = _generator(kernel, position, support)
        matrix, denominator = product(matrix, factor), denominator * scale
        if height(matrix.values) >= _REDUCE_FROM:
            common = gcd(int(np.gcd.reduce(matrix.values)), denominator)
            values = matrix.values // common
            matrix = matrix._replace(values=fitted(values, height(values)))
            denominator //= common
    return matrix, denominator


def estimate_nonzeros(kernel: Kernel, perm: Sequence[int]) -> int:
    """Estimate the non-zeros of a matrix, stopping as soon as they cannot fit in memory."""
    matrix = unit_rows(kernel.sample(_SAMPLE_ROWS))
    for position in permutations.reduced_word(perm):
        factor, _ = _generator(kernel, position, np.unique(matrix.cols))
        matrix = product(matrix, factor._replace(values=np.ones(len(factor.rows), np.int64)))
        matrix.values[:] = 1
        if len(matrix.rows) * kernel.dimension * BYTES_PER_NONZERO > _SAMPLE_ROWS * limits.memory:
            break
    return len(matrix.rows) * kernel.dimension // _SAMPLE_ROWS


def norms(kernel: Kernel, ranks: Array | None = None) -> tuple[Array, list[Fraction]]:
    """Return the squared lengths of the ``f_T``, as codes into a table.

    The column-reading tableau has length 1. Each pair of cells that ``T`` fills
    in the other order, at distance ``d``, multiplies it by ``(d - 1) / (d + 1)``.
    """
    lattice = kernel.lattice
    entry = kernel.cells(ranks).argsort(axis=0)
    pairs = [
        (lower, upper, (b2 - a2) - (b1 - a1))
        for lower, (k1, a1, b1) in enumerate(lattice.cells)
        for upper, (k2, a2, b2) in enumerate(lattice.cells)
        if k1 == k2 and a2 < a1 and b1 < b2
    ]
    distances = sorted({distance for _, _, distance in pairs})
    counts = np.zeros((entry.shape[1], len(distances)), np.min_scalar_type(len(pairs)))
    for lower, upper, distance in pairs:
        counts[:, distances.index(distance)] += entry[upper] < entry[lower]
    codes = permutations.lexicographic_ranks(counts)
    ratios = [Fraction(d - 1, d + 1) for d in distances]
    table = [
        prod(map(pow, ratios, powers), start=Fraction(1))
        for powers in counts[np.unique(codes, return_index=True)[1]].tolist()
    ]
    return codes, table
