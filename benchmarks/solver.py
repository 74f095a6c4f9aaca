"""The word solvers on real equations: python -m benchmarks.solver DATA

Cost is the time of a call in a Python loop, over that of RapidFuzz's Levenshtein.distance(y, z).
"""

import gzip
import time
from collections.abc import Callable, Sequence
from importlib.util import find_spec

from rapidfuzz.distance import Levenshtein

import proportio as pp
from benchmarks.reporting import header, parser, row

Equation = Sequence[str]


def seconds(loop: Callable[[], object], repeats: int) -> float:
    def once() -> float:
        start = time.process_time()
        loop()
        return time.process_time() - start

    return min(once() for _ in range(repeats))


def by_automata(x: str, y: str, z: str) -> str | None:
    return pp.automata.solution_set(x, y, z).best()


def main() -> None:
    options = parser(__doc__)
    solvers = ["solve", "Lepage", "Graded", *(["pynini"] if find_spec("pynini") else [])]
    options.add_argument("--solvers", nargs="+", default=solvers)
    args = options.parse_args()
    equations = [
        line.split("\t")
        for path in sorted((args.data / "equations").glob("*.tsv.gz"))
        for line in gzip.decompress(path.read_bytes()).decode().splitlines()
    ]
    distance = Levenshtein.distance
    yardstick = seconds(lambda: [distance(y, z) for _, y, z, _ in equations], 30) / len(equations)
    header("Solver", "Equations", "Right, %", "µs a call", "Cost")
    for name in args.solvers:
        solve = {"solve": pp.solve, "pynini": by_automata}.get(name) or getattr(pp, name)().solve
        asked = equations[::20] if name == "pynini" else equations
        answers: list[str | None] = []

        def loop(solve=solve, asked=asked, answers=answers) -> None:
            answers[:] = [solve(x, y, z) for x, y, z, _ in asked]

        each = seconds(loop, {"solve": 30, "Graded": 3}.get(name, 1)) / len(asked)
        right = sum(t == equation[3] for t, equation in zip(answers, asked, strict=True))
        figures = (
            f"{100 * right / len(asked):.2f}",
            f"{each * 1e6:,.2f}",
            f"{each / yardstick:,.1f}",
        )
        row(name, f"{len(asked):,}", *figures)


if __name__ == "__main__":
    main()
