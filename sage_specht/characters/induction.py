"""Induced characters, by Sage's Littlewood-Richardson rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from math import prod

from ..kernel.rim_hooks import Parts, Shape


def schur_product(factors: Iterable[Parts]) -> Counter[Parts]:
    """Return the product of Schur functions, in Schur functions."""
    from sage.libs.lrcalc.lrcalc import mult

    result: Counter[Parts] = Counter({(): 1})
    for factor in filter(None, factors):
        previous, result = result, Counter()
        for parts, count in previous.items():
            for grown, m in mult(list(parts), list(factor)).items() if parts else [(factor, 1)]:
                result[tuple(map(int, grown))] += count * int(m)
    return result


def outer_product(components: Sequence[Mapping[Parts, int]]) -> Counter[Shape]:
    """Multiply out one combination of partitions for each component."""
    choices = product(*(component.items() for component in components))
    return Counter({tuple(la for la, _ in terms): prod(m for _, m in terms) for terms in choices})


def induced(factors: Sequence[Shape]) -> Counter[Shape]:
    """Induce from a product of groups G(r,1,m) an outer product of irreducible characters."""
    return outer_product([schur_product(column) for column in zip(*factors, strict=True)])


def permutation_character(shape: Shape, signed: bool) -> Counter[Shape]:
    """Return the constituents of the module on the (signed) rearrangements of a word."""
    if not signed:
        return outer_product([schur_product((part,) for part in parts) for parts in shape])
    # A part m of the second component stands for S_m in H_m, which gives the sum of (m - i).(i).
    result: Counter[Shape] = Counter()
    for moved in product(*(range(part + 1) for part in shape[1])):
        kept = [part - i for part, i in zip(shape[1], moved, strict=True)]
        components = tuple(tuple(filter(None, parts)) for parts in ((*shape[0], *kept), moved))
        result += permutation_character(components, False)
    return result
