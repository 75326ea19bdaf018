"""Print the benchmark: ``python benchmarks/run.py [WORD ...]`` runs the rows that contain a word.

Every measurement runs in a new process, so nothing is cached from an earlier one.
"""

import gc
import json
import statistics
import subprocess
import sys
import time

RUNS = 7
PEER_SECONDS = 20  # a slow peer is not run again once it has used this much
STAIRCASE, LARGER = [4, 3, 2, 1], [5, 3, 2, 1]

# The work, the peer, the least ratio that we accept, our case and the peer's.
RATIOS = [
    ("(4,3,2,1) over ZZ", "Symmetrica ndg", 30, ["natural", STAIRCASE], ["symmetrica", STAIRCASE]),
    ("(5,3,2,1) over ZZ", "Symmetrica ndg", 100, ["natural", LARGER], ["symmetrica", LARGER]),
    (
        "(4,3,2,1) over ZZ",
        "SymmetricGroupRepresentation",
        300,
        ["natural", STAIRCASE],
        ["sage_symmetric", STAIRCASE, "specht"],
    ),
    ("21.2", "SignedPermutations.specht_module", 200, ["signed", False], ["sage_signed", False]),
    (
        "21.2 over QQ",
        "SignedPermutations.specht_module",
        200,
        ["signed", True],
        ["sage_signed", True],
    ),
    ("generators of G(3,1,7)", "CHEVIE Representations", 20, ["all_generators"], ["chevie"]),
    ("21.3.11, dense", "Sage's zero matrix", 5, ["dense", "21.3.11"], ["sage_zero", 1120]),
    (
        "21.3.11, warm",
        "the floor",
        1 / 1.5,
        ["warm", "21.3.11", False],
        ["floor", "21.3.11", False],
    ),
    (
        "(4,3,2,1) over ZZ, warm",
        "the floor",
        1 / 1.5,
        ["warm", "4321", True],
        ["floor", "4321", True],
    ),
    ("table of G(3,1,10)", "GAP", 3, ["table", 10], ["gap_table", 10]),
    ("tensor product in G(3,1,8)", "GAP", 1, ["tensor_product"], ["gap_tensor_product"]),
    (
        "simple (5,3,2) mod 2",
        "simple_module_rank",
        20,
        ["simple_dimension", 2],
        ["sage_simple_dimension", 2],
    ),
    (
        "simple (5,3,2) mod 3",
        "simple_module_rank",
        20,
        ["simple_dimension", 3],
        ["sage_simple_dimension", 3],
    ),
    (
        "seminormal (4,3,2,1)",
        "SymmetricGroupRepresentation",
        5,
        ["seminormal", STAIRCASE],
        ["sage_symmetric", STAIRCASE, "seminormal"],
    ),
]
SPARSE_SHAPES = ["31.21.21", "31.211.22", "41.4.311"]
DECOMPOSITIONS = [(1, 10), (2, 8), (3, 7)]


def measure_here(case):
    import cases

    try:
        work = getattr(cases, case[0])(*case[1:])
    except ImportError as error:
        return {"skipped": str(error)}
    gc.collect()
    start = time.perf_counter()
    result = work()
    figures = {"seconds": time.perf_counter() - start}
    if isinstance(result, dict):
        figures.update({k: v for k, v in result.items() if isinstance(k, str) and k != "keep"})
    return figures


def measure(case):
    command = [sys.executable, __file__, "--case", json.dumps(case)]
    output = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, check=True
    )
    return json.loads(next(line for line in output.stdout.splitlines() if line.startswith("{")))


def ratio_row(work, peer, target, ours, theirs):
    """Alternate the two sides, so that both meet the same load, and compare their medians."""
    own_times, other_times = [], []
    while len(own_times) < RUNS:
        if sum(other_times) < PEER_SECONDS:
            figures = measure(theirs)
            if "skipped" in figures:
                return f"{work:28} {peer:34} skipped: {figures['skipped']}"
            other_times.append(figures["seconds"])
        own_times.append(measure(ours)["seconds"])
    own, other = statistics.median(own_times), statistics.median(other_times)
    verdict = "met" if other / own >= target else "MISSED"
    figures = f"{own:8.4f} s {other:8.3f} s {other / own:8.2f}x"
    return f"{work:28} {peer:34} {figures}  {verdict} ({target:.3g}x)"


def sparse_row(shape):
    f = measure(["sparse", shape])
    verdict = (
        ("  met" if f["bytes"] < 2e9 else "  MISSED") + " (2 GB)" if shape == "31.211.22" else ""
    )
    return (
        f"sparse {shape:12} dimension {f['dimension']:9,}  {f['nonzeros']:11,} non-zeros  "
        f"{f['seconds']:6.2f} s  peak {f['bytes'] / 1e9:.2f} GB{verdict}"
    )


def decomposition_row(r, n):
    seconds = measure(["decomposition_matrices", r, n])["seconds"]
    return f"decomposition matrices of G({r},1,{n}) for p = 2, 3, 5, 7: {seconds:.1f} s together"


def walk_row():
    once, twice = (size / 1e6 for size in measure(["walk"])["growth"])
    return f"walk over G(3,1,8): the peak grows by {once:.0f} MB, in two walks by {twice:.0f} MB"


def main(words):
    rows = [(f"{row[0]} {row[1]}", ratio_row, row) for row in RATIOS]
    rows += [("sparse", sparse_row, [shape]) for shape in SPARSE_SHAPES]
    rows += [("decomposition", decomposition_row, group) for group in DECOMPOSITIONS]
    rows += [("walk", walk_row, [])]
    print(f"{'work':28} {'peer':34} {'ours':>10} {'peer':>10} {'ratio':>9}  target")
    for name, row, arguments in rows:
        if not words or any(word in name for word in words):
            print(row(*arguments), flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--case"]:
        print(json.dumps(measure_here(json.loads(sys.argv[2]))), flush=True)
    else:
        main(sys.argv[1:])
