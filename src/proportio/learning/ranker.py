"""The shipped rankers. `python -m scripts.fitting DATA` refits them."""

import json
from functools import cache
from itertools import zip_longest
from pathlib import Path

from proportio._core.ranker import Ranker

FOLDER = Path(__file__).parents[1] / "data" / "rankers"


@cache
def load_ranker(name: str, signals: tuple[str, ...]) -> Ranker:
    """`signals` are the names of its inputs, in the order in which the code writes them."""
    stored = json.loads((FOLDER / f"{name}.json").read_bytes())
    for place, (fitted, written) in enumerate(zip_longest(stored["signals"], signals), 1):
        if fitted != written:
            raise RuntimeError(
                f"signal {place} of the ranker {name!r} is {fitted!r}, but the code writes "
                f"{written!r}; refit it with: {stored['recipe']['command']}"
            )
    return Ranker(stored["layers"])
