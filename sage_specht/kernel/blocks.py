"""The basis of a shape with several components, as copies of a tensor product.

Fixing which entries lie in which component leaves one standard tableau to
choose in each. The Gram matrix is the same Kronecker product on every such block.
"""

from __future__ import annotations

import numpy as np

from .exact import Array
from .natural import Kernel, kernel_of
from .permutations import lexicographic_ranks
from .rim_hooks import Parts


def partition_kernel(parts: Parts) -> Kernel:
    return kernel_of(tuple((0, a, part) for a, part in enumerate(parts)))


def block_ranks(kernel: Kernel, shape: tuple[Parts, ...]) -> Array:
    """Return the ranks of the tableaux, one block to a row, in the order of a Kronecker product."""
    lattice = kernel.lattice
    cells = kernel.cells().T
    component = lattice.component[cells]
    within, size = np.zeros(kernel.dimension, np.int64), 1
    for k, parts in enumerate(shape):
        if parts:
            factor = partition_kernel(parts).lattice
            own = np.array([factor.cell_index.get((0, a, b), 0) for _, a, b in lattice.cells])
            ranks = factor.ranks(own[cells[component == k]].reshape(kernel.dimension, -1).T)
            within, size = within * factor.dimension + ranks, size * factor.dimension
    result = np.empty((kernel.dimension // size, size), np.int64)
    result[lexicographic_ranks(component), within] = np.arange(kernel.dimension)
    return result
