from collections.abc import Iterable, Sequence
from typing import TypeVar

from proportio._core.lexicon import Lexicon
from proportio._core.ranker import Ranker

C = TypeVar("C")

def build(lexicon: Lexicon, /) -> bytes: ...

class Analyzer:
    def __init__(self, data: bytes | memoryview, lexicon: Lexicon, /) -> None: ...
    def look_up(
        self, forms: Iterable[str], policy: object, cells: list[C], /
    ) -> list[list[tuple[str, C, float]]]: ...
    def sole_lemmas(
        self, forms: Iterable[str], policy: object, share: float, /
    ) -> list[str | None]: ...
    def analyze(
        self,
        spellings: list[tuple[str, ...]],
        ranker: Ranker,
        policy: object,
        top: int,
        allowed: Sequence[bool],
        /,
    ) -> list[tuple[str, list[tuple[str, int, float, bool]]]]: ...
    def propose(self, form: str, /) -> tuple[list[tuple[str, list[int]]], bytes]: ...
