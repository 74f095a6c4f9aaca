"""Exact tree proportions by size, on the Penn sample: python -m benchmarks.trees DATA

Two constituents of a real tree x change places in y, one of them under a new node; z has two
others in their stead. So the proportion has degree 3, and constituents move.
"""

import random
import time
from collections import defaultdict
from statistics import median, quantiles

import proportio as pp
from benchmarks.reporting import header, parser, row

SIZES = 10, 25, 50, 100, 150
EACH = 40


def proportion(x: pp.Tree, spare: list[pp.Tree], rng: random.Random) -> list[pp.Tree] | None:
    (p, a), (q, b) = sorted(rng.sample(list(x.nodes()), 2), key=lambda node: node[0])
    if q[: len(p)] == p or a.size + b.size > x.size // 2:
        return None
    c, d = rng.sample(spare, 2)
    moved = [x.replace({p: v, q: pp.Tree("PP", ["by", u])}) for u, v in [(a, b), (c, d)]]
    return [x, moved[0], x.replace({p: c, q: d}), moved[1]]


def main() -> None:
    args = parser(__doc__).parse_args()
    files = sorted((args.data / "formats" / "ptb").glob("*.ptb"))
    trees = [t for path in files for t in pp.Tree.parse_all(path.read_text(encoding="utf-8"))]
    subtrees = [node for tree in trees for _, node in tree.nodes()]
    spare = [tree for tree in subtrees if 2 <= tree.size <= 8]
    rng = random.Random(0)
    header(
        "Nodes",
        "Check, ms: median",
        "90th percentile",
        "Solve, ms: median",
        "90th percentile",
        "First solution is t",
    )
    for size in SIZES:
        near = [tree for tree in subtrees if 0.9 * size <= tree.size <= 1.1 * size]
        times, first = defaultdict(list), 0
        while len(times["check"]) < EACH:
            if terms := proportion(rng.choice(near), spare, rng):
                start = time.process_time()
                if not pp.holds(*terms):
                    raise SystemExit(f"this should hold: {terms}")
                middle = time.process_time()
                first += pp.solve(*terms[:3]) == terms[3]
                times["check"].append(1000 * (middle - start))
                times["solve"].append(1000 * (time.process_time() - middle))
        figures = [f"{f:.1f}" for t in times.values() for f in (median(t), quantiles(t, n=10)[-1])]
        row(size, *figures, f"{first} of {EACH}")


if __name__ == "__main__":
    main()
