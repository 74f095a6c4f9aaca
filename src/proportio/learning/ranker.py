"""The shipped rankers. The scripts in scripts/fitting/ refit them."""

import json
from functools import cache
from pathlib import Path

from proportio._core.ranker import Ranker

FOLDER = Path(__file__).parents[1] / "data" / "rankers"


@cache
def load_ranker(name: str) -> Ranker:
    return Ranker(json.loads((FOLDER / f"{name}.json").read_bytes()))
