"""What is measured. Each function prepares its input, and returns the work to time.

Preparation imports what the work needs and makes the base ring and the group
element. It builds no module and no cache, of ours or of the peer's.
"""

import random
import resource
import subprocess
from copy import copy
from importlib.util import find_spec
from pathlib import Path

import scipy.sparse  # noqa: F401  (the package imports it on first use)

from sage_specht import Bipartition, Multipartitions, SpechtModule, character_table
from sage_specht import decomposition_matrix as decomposition_matrix_of

# isort: split
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.combinat.symmetric_group_representations import SymmetricGroupRepresentation
from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ


def element(r, n):
    rng = random.Random(0)
    perm = rng.sample(range(1, n + 1), n)
    return [rng.randrange(r) for _ in range(n)], perm


def permutation(parts):
    return Permutation(element(1, sum(parts))[1])


def loaded(ring):
    """Return the ring, once Sage has imported its matrix classes."""
    matrix(ring, 1), matrix(ring, 1, sparse=True)
    return ring


def natural(parts):
    g, ring = permutation(parts), loaded(ZZ)
    return lambda: SpechtModule(parts, ring).representation_matrix(g)


def symmetrica(parts):
    from sage.libs.symmetrica.all import ndg

    g, la, _ = permutation(parts), Partition(parts), loaded(ZZ)
    return lambda: ndg(la, g)


def sage_symmetric(parts, form):
    g, _ = permutation(parts), loaded(QQ)
    return lambda: SymmetricGroupRepresentation(parts, form)(g)


def seminormal(parts):
    g, ring = permutation(parts), loaded(QQ)
    return lambda: SpechtModule(parts, ring, form="seminormal").representation_matrix(g)


def signed_permutation():
    return SignedPermutations(5)([p * (-1) ** c for c, p in zip(*element(2, 5), strict=True)])


def signed(rational):
    g, ring = signed_permutation(), loaded(QQ if rational else CyclotomicField(2))
    return lambda: SpechtModule(Bipartition("21.2"), ring).representation_matrix(g)


def sage_signed(rational):
    import sage.combinat.colored_permutations_representations  # noqa: F401

    g, ring = signed_permutation(), loaded(QQ if rational else CyclotomicField(2))
    # Sage lists the two components in the other order.
    return lambda: g.parent().specht_module([[2], [2, 1]], ring).representation_matrix(g)


def all_generators():
    loaded(CyclotomicField(3))
    return lambda: [
        SpechtModule(la).generator_matrices(sparse=True) for la in Multipartitions(3, 7)
    ]


def chevie():
    """GAP 3 times itself, so that its start-up does not count."""
    wheels = find_spec("sage_wheels")
    programs = [
        Path(p, "bin", "gap3") for p in (wheels.submodule_search_locations if wheels else [])
    ]
    program = next((p for p in programs if p.exists()), None)
    if program is None:
        raise ImportError("passagemath-gap3 is not installed")
    script = (
        'RequirePackage("chevie");; W := ComplexReflectionGroup(3,1,7);; t := Runtime();;'
        'R := Representations(W);; Print("\\n", Length(R), " ", Runtime() - t, "\\n");\n'
    )

    def work():
        output = subprocess.run([program, "-q"], input=script, capture_output=True, text=True)
        count, milliseconds = map(int, output.stdout.split()[-2:])
        assert count == 429
        return {"seconds": milliseconds / 1000}

    return work


def dense(shape):
    g, _ = element(3, 8), loaded(CyclotomicField(3))
    return lambda: SpechtModule(shape).representation_matrix(g)


def sage_zero(size):
    field = loaded(CyclotomicField(3))
    return lambda: matrix(field, size, size)


def _warm(shape, integral):
    S = SpechtModule(shape, ZZ if integral else None)
    g = element(len(S.shape()), int(S.shape().size()))
    return S, g, S.representation_matrix(g)


def warm(shape, integral):
    S, g, _ = _warm(shape, integral)
    return lambda: S.representation_matrix(g)


def floor(shape, integral):
    _, _, image = _warm(shape, integral)
    zero, entries = image - image, list(image.dict().items())

    def work():
        result = copy(zero)
        for position, value in entries:
            result[position] = value
        return result

    return work


def sparse(shape):
    S = SpechtModule(shape)
    g = element(3, int(S.shape().size()))

    def work():
        image = S.representation_matrix(g, sparse=True)
        return {
            "dimension": image.nrows(),
            "nonzeros": len(image.dict(copy=False)),
            "bytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024,
            "keep": image,
        }

    return work


def table(n):
    loaded(CyclotomicField(3))
    return lambda: character_table(3, n).matrix()


def gap_table(n):
    cyclic = libgap.CharacterTable(libgap.CyclicGroup(3))
    return lambda: libgap.CharacterTableWreathSymmetric(cyclic, n).Irr()


def tensor_product():
    loaded(CyclotomicField(3))
    return lambda: (
        SpechtModule("21.21.2").character() * SpechtModule("31.2.11").character()
    ).decompose()


def gap_tensor_product():
    cyclic = libgap.CharacterTable(libgap.CyclicGroup(3))

    def work():
        t = libgap.CharacterTableWreathSymmetric(cyclic, 8)
        labels, irr = t.CharacterParameters(), t.Irr()
        a, b = (
            irr[int(labels.Position(la)) - 1]
            for la in ([[2, 1], [2, 1], [2]], [[3, 1], [2], [1, 1]])
        )
        return t.MatScalarProducts(irr, [a * b])

    return work


def simple_dimension(p):
    field = loaded(GF(p))
    return lambda: SpechtModule([5, 3, 2], field).simple_module().dimension()


def sage_simple_dimension(p):
    from sage.combinat.specht_module import simple_module_rank

    field = loaded(GF(p))
    return lambda: simple_module_rank([5, 3, 2], field)


def decomposition_matrices(r, n):
    return lambda: [decomposition_matrix_of(r, n, p) for p in (2, 3, 5, 7)]


def walk():
    def peak():
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024

    def work():
        start, g, peaks = peak(), element(3, 8), []
        for _ in range(2):
            for la in Multipartitions(3, 8):
                SpechtModule(la).representation_matrix(g, sparse=True)
            peaks.append(peak() - start)
        return {"growth": peaks}

    return work
