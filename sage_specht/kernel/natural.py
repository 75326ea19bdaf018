"""Young's natural form: ``rho(perm) = sign(perm) A H^-1``.

``H`` is the standard Specht matrix, and row ``i`` of ``A`` holds the standard
columns of the Specht matrix in the row of the word ``y_i . perm``.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.cache import bounded_cache
from ..runtime.limits import number_text, require_memory
from . import permutations
from .exact import (
    BYTES_PER_NONZERO,
    Array,
    Sparse,
    concatenate,
    product,
    unit_rows,
    unitriangular_inverse,
    unitriangular_solve,
)
from .lattice import Lattice, Rows
from .pairing import estimate_pairing, pairing

_SMALL = 2**12  # up to this dimension, even one vector is served from whole tables
_SAMPLE_ROWS = 128


class Swaps(NamedTuple):
    """What swapping two consecutive entries does to some standard tableaux."""

    distance: Array  # the second content minus the first; 0 across components
    standard: Array  # whether the swapped tableau is standard
    partner: Array  # its rank if so, and otherwise the old rank


class Kernel:
    """The standard basis of one shape, and the action of the symmetric group on it.

    An argument ``ranks`` picks basis vectors, and ``None`` picks all. The rows
    of a result are numbered by position in ``ranks``, its columns by rank.
    """

    def __init__(self, rows: Rows) -> None:
        self.lattice = lattice = Lattice(rows)
        self.n, self.dimension = lattice.n, lattice.dimension
        self.nbytes = 100 * len(lattice.cell)
        self._edge_column = lattice.column[lattice.cell].astype(np.min_scalar_type(self.n))
        self._paths: Array | None = None
        self._inverse: Sparse | None = None

    def ranks(self, ranks: Sequence[int] | Array | None = None) -> Array:
        if ranks is None:
            return np.arange(self.dimension)
        return np.asarray(ranks, self.lattice.rank_type)

    def sample(self, count: int) -> Array:
        """Return ranks that are spread at random, the same ones every time."""
        points = np.random.default_rng(0).integers(2**32, size=count).tolist()
        return self.ranks([point * self.dimension >> 32 for point in points])

    def paths(self, ranks: Array | None = None) -> Array:
        """Return the tableaux as paths in the lattice, one position to a row."""
        if self._paths is None:
            if ranks is not None and self.dimension > _SMALL:
                return self.lattice.paths(ranks)
            what = f"listing {number_text(self.dimension)} standard tableaux"
            require_memory(self.dimension * (32 + 12 * self.n), what)
            self._paths = self.lattice.paths(self.ranks())
            self.nbytes += self._paths.nbytes
        return self._paths if ranks is None else self._paths[:, ranks]

    def cells(self, ranks: Array | None = None) -> Array:
        """Return the cell of each entry of the tableaux, one entry to a row."""
        return self.lattice.cell[self.paths(ranks)]

    def column_words(self, ranks: Array | None = None) -> Array:
        return self._edge_column[self.paths(ranks)]

    def exponents(self, colors: Sequence[int], ranks: Array | None = None) -> Array:
        """Return the powers of omega by which a diagonal matrix scales the basis vectors."""
        paths = self.paths(ranks)
        phase = self.lattice.component[self.lattice.cell]
        exponents = np.zeros(paths.shape[1], np.int64)
        for color, edges in zip(colors, paths, strict=True):
            if color:
                exponents += (color * phase)[edges]
        return exponents

    def standard_specht_matrix(self) -> Sparse:
        """Return ``H`` with the paper's signs."""
        matrix = pairing(self.lattice, self.column_words())
        return matrix._replace(values=self.lattice.sign * matrix.values)

    def estimate_nonzeros(self, perm: Sequence[int]) -> int:
        """Estimate the non-zeros of a matrix from a sample of rows.

        A row of ``A H^-1`` has about as many as a row of ``A`` times a row of ``H``.
        """
        words = self.column_words(self.sample(_SAMPLE_ROWS))
        in_h, in_a = (
            max(estimate_pairing(self.lattice, sample), _SAMPLE_ROWS)
            for sample in (words, words[permutations.inverse(perm)])
        )
        return min(self.dimension * in_a * in_h // _SAMPLE_ROWS**2, self.dimension**2)

    def _pairing_if_it_fits(self, words: Array) -> Sparse:
        size = estimate_pairing(self.lattice, words) * BYTES_PER_NONZERO
        require_memory(4 * size, "straightening this vector")
        return pairing(self.lattice, words)

    def solve(self, rows: Sparse) -> Sparse:
        """Return ``rows H^-1``, from only those rows of ``H`` that it depends on."""
        if self._inverse is not None:
            return product(rows, self._inverse)
        parts = [rows.select(slice(0))]
        known = new = np.unique(rows.cols)
        while len(new):
            part = self._pairing_if_it_fits(self.column_words(new))
            parts.append(part._replace(rows=new[part.rows]))
            new = np.setdiff1d(part.cols, known)
            known = np.union1d(known, new)
        matrix = concatenate(parts)
        local = Sparse(
            known.searchsorted(matrix.rows), known.searchsorted(matrix.cols), matrix.values
        )
        solution = unitriangular_solve(rows._replace(cols=known.searchsorted(rows.cols)), local)
        return solution._replace(cols=known[solution.cols])

    def straighten(self, words: Array) -> Sparse:
        """Write the Specht vectors of any column words in the standard basis."""
        count = words.shape[1]
        if self._inverse is not None:
            return product(pairing(self.lattice, words), self._inverse)
        if self.dimension > max(_SMALL, 64 * count):
            return self.solve(self._pairing_if_it_fits(words))
        # One walk for both matrices: in small modules the cost is per NumPy call.
        both = pairing(self.lattice, np.hstack([self.column_words(), words]))
        in_standard = both.rows < self.dimension
        self._inverse = unitriangular_inverse(both.select(in_standard))
        self.nbytes += self._inverse.nbytes
        rows = both.select(~in_standard)
        return product(rows._replace(rows=rows.rows - self.dimension), self._inverse)

    def rows(self, perm: Sequence[int], ranks: Array | None = None) -> Sparse:
        """Return rows of the matrix of a permutation."""
        if all(i == image for i, image in enumerate(perm)):
            return unit_rows(self.ranks(ranks))
        matrix = self.straighten(self.column_words(ranks)[permutations.inverse(perm)])
        return matrix if permutations.sign(perm) > 0 else matrix._replace(values=-matrix.values)

    def swaps(self, positions: slice, ranks: Array | None = None) -> Swaps:
        """Swap each of the ``positions`` with the next; one position to a row of the result."""
        lattice, paths = self.lattice, self.paths(ranks)
        first, second = paths[:-1][positions].astype(np.intp), paths[1:][positions].astype(np.intp)
        content, component = lattice.content[lattice.cell], lattice.component[lattice.cell]
        distance = (content[second] - content[first]) * (component[first] == component[second])
        standard = abs(distance) != 1
        partner = np.zeros(first.shape, lattice.rank_type)
        partner[standard] = lattice.swap_shift(first[standard], second[standard])
        return Swaps(distance, standard, partner + self.ranks(ranks))

    def generators(self) -> Sparse:
        """Return the matrices of all adjacent transpositions, stacked.

        Unless the two entries share a row of the tableau, the image of a basis
        vector is minus a basis vector, so few rows need straightening.
        """
        distance, _, partner = self.swaps(slice(None))
        words = self.column_words()
        hard = distance == 1
        # Swapping two columns of height one fixes the vector.
        fixed = np.bincount(self.lattice.column)[words[:-1]] == 1
        easy = (~hard | fixed).ravel().nonzero()[0]
        parts = [Sparse(easy, partner.take(easy), 2 * hard.take(easy).astype(np.int64) - 1)]
        position, rank = (hard & ~fixed).nonzero()
        if len(rank):
            words, index = words[:, rank], np.arange(len(rank))
            words[position, index] += 1  # the columns of the two entries are neighbours
            words[position + 1, index] -= 1
            rows, cols, values = self.straighten(words)
            parts.append(Sparse((position * self.dimension + rank)[rows], cols, -values))
        return concatenate(parts)


@bounded_cache
def kernel_of(rows: Rows) -> Kernel:
    return Kernel(rows)
