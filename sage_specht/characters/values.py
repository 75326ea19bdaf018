"""Between the values of a character on all classes and its irreducible constituents."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from math import isqrt
from typing import Any

import numpy as np
from sage.arith.misc import euler_phi
from sage.rings.integer_ring import ZZ

from ..bridge.roots import cyclotomic_field
from ..combinat.shape_order import all_shapes, shape_counts
from ..groups.monomial import group_name, group_order
from ..kernel import rim_hooks
from ..kernel.exact import INT64_BOUND, dot
from ..kernel.rim_hooks import Parts, Shape
from ..runtime.cache import bounded_cache
from ..runtime.limits import number_text, require_memory
from .classes import centralizer_order

#: S_200 has 4 * 10^12 classes, so a table is refused without counting further.
MAX_COUNTED = 200


def single_value(
    la: Shape, mu: Shape, value: Callable[[Parts, Parts], int] = rim_hooks.symmetric_value
) -> Any:
    """Return one entry of the table, without the table."""
    field = cyclotomic_field(len(la))
    terms = rim_hooks.wreath_value(la, mu, value).items()
    return sum((coefficient * field.gen() ** e for e, coefficient in terms), field.zero())


def require_table(r: int, n: int) -> None:
    size = shape_counts(r, min(n, MAX_COUNTED))[-1]
    entry = 16 if isqrt(group_order(r, min(n, MAX_COUNTED))) < INT64_BOUND else 64
    count = "over " * (n > MAX_COUNTED) + number_text(size)
    require_memory(
        size * size * int(euler_phi(r)) * entry,
        f"the character table of {group_name(r, n)}, with {count} classes,",
        "ask for single values with SpechtModule(la).character()(mu)",
    )


class ValueTable:
    """The table of G(r,1,n) as integers: ``array[class, character, power of omega]``."""

    def __init__(self, r: int, n: int) -> None:
        require_table(r, n)
        self.r, self.order = r, group_order(r, n)
        self.field = cyclotomic_field(r)
        levels = [all_shapes(r, m) for m in range(n + 1)]
        self.shapes = levels[n]
        self.index = {shape: i for i, shape in enumerate(self.shapes)}
        powers = [[int(c) for c in (self.field.gen() ** e).list()] for e in range(r)]
        self._powers = np.array(powers, np.int64)
        self.array = rim_hooks.character_table(levels, self._powers)
        self.nbytes = self.array.nbytes

    @cached_property
    def class_sizes(self) -> list[int]:
        return [self.order // centralizer_order(mu) for mu in self.shapes]

    def element(self, *coordinates: int) -> Any:
        # Sage's fields of degree one overflow on a list of Python integers.
        return self.field(ZZ(coordinates[0]) if len(coordinates) == 1 else [*coordinates])

    def values(self, multiplicities: Mapping[Shape, int]) -> list[Any]:
        """Return the values of a sum of irreducible characters."""
        rows = self.array[:, [self.index[la] for la in multiplicities]].transpose(1, 0, 2)
        count, size = len(self.shapes), self.array.shape[2]
        sums = dot([*map(int, multiplicities.values())], rows.reshape(len(rows), count * size))
        return [self.element(*coordinates) for coordinates in sums.reshape(count, size).tolist()]

    def multiplicities(self, values: Sequence[Any]) -> dict[Shape, int]:
        """Return the scalar products of a virtual character with the irreducible ones."""
        size = self.array.shape[2]
        # The products are rational, so only the constant coordinate of each term counts.
        constant = self._powers[np.subtract.outer(np.arange(size), np.arange(size)) % self.r, 0]
        coordinates = np.array([[int(c) for c in value.list()] for value in values], object)
        weights = constant.astype(object) @ coordinates.T * np.array(self.class_sizes, object)
        sums = sum(dot(weights[a], self.array[:, :, a]) for a in range(size))
        return self._nonzero(np.asarray(sums) // self.order)

    def rounded_multiplicities(self, values: Sequence[complex]) -> dict[Shape, int]:
        """Do the same for the traces of a representation, given as floating-point numbers."""
        weights = np.conj(values) * [size / self.order for size in self.class_sizes]
        omegas = np.exp(2j * np.pi * np.arange(self.array.shape[2]) / self.r)
        products = np.einsum("c,cia->ia", weights, self.array) @ omegas
        rounded = np.rint(products.real)
        if abs(products - rounded).max() > 1e-4:
            raise ValueError("the traces of these matrices are too inexact to be a character")
        return self._nonzero(rounded)

    def _nonzero(self, numbers: Any) -> dict[Shape, int]:
        return {la: int(m) for la, m in zip(self.shapes, numbers, strict=True) if m}


@bounded_cache
def value_table(r: int, n: int) -> ValueTable:
    return ValueTable(r, n)
