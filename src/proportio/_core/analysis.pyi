from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

from proportio._core.lexicon import Lexicon
from proportio._core.ranker import Ranker

C = TypeVar("C")  # what stands for a cell

def build(lexicon: Lexicon, /) -> bytes: ...

class Index(Generic[C]):
    def __init__(
        self, data: bytes | memoryview, lexicon: Lexicon, policy: object, cells: tuple[C, ...], /
    ) -> None: ...
    @property
    def forms(self) -> int: ...
    @property
    def novelty(self) -> float: ...
    def look_up(self, forms: Iterable[str], /) -> list[list[tuple[str, C, float]]]: ...
    def sole_lemmas(
        self, forms: Iterable[str], share: float, capitals: bool, /
    ) -> list[str | None]: ...
    def signal_names(self) -> tuple[list[str], list[str]]: ...
    def fit_steps(self) -> bytes: ...

class Search(Generic[C]):
    def __init__(
        self,
        index: Index[C],
        steps: bytes | memoryview,
        lemma_ranker: Ranker | None,
        cell_ranker: Ranker | None,
        /,
    ) -> None: ...
    def analyze(
        self,
        spellings: list[tuple[str, ...]],
        allowed: Sequence[bool],
        top: int,
        min_score: float,
        /,
    ) -> list[list[tuple[str, str, C, float, bool]]]: ...
    def lemmas(
        self, forms: Iterable[str], allowed: Sequence[bool], /
    ) -> list[list[tuple[str, float]]]: ...
    def evidence(
        self, lemma: str, form: str, cell: int, allowed: Sequence[bool], most: int, /
    ) -> tuple[
        list[tuple[tuple[str, str, C], ...]],
        list[tuple[str, str, C]],
        list[tuple[tuple[str, str, C], str]],
    ]: ...
    def describe_lemmas(
        self, form: str, allowed: Sequence[bool], /
    ) -> list[tuple[list[str], bytes]]: ...
    def describe_cells(
        self, form: str, allowed: Sequence[bool], least: float, /
    ) -> list[tuple[str, list[list[C]], bytes]]: ...
