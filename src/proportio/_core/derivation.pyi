"""`alphabet` is what `orthography.alphabet` gives for the words. An entry goes by its number."""

from collections.abc import Callable, Iterable
from typing import Any

from proportio._core.ranker import Ranker
from proportio.algebra.trees.tree import Tree

def build(
    rows: Iterable[tuple[str, str, float]], alphabet: str, policy: object, /
) -> tuple[bytes, bytes]:
    """From words, brackets and counts, the grammar and its trials."""

def signal_names() -> list[str]: ...

class Model:
    def __init__(
        self,
        grammar: bytes | memoryview,
        trials: bytes | memoryview,
        policy: object,
        make_tree: Callable[[str, list[Any]], object],
        /,
    ) -> None: ...
    def letters(self) -> str: ...
    def word(self, entry: int, /) -> str: ...
    def tree(self, entry: int, /) -> Tree: ...
    def is_listed(self, entry: int, /) -> bool:
        """If not, it is only a constituent of listed words."""
    def look_up(self, word: str, folded: str, /) -> list[int]:
        """The listed entries of a word, the commonest first."""
    def look_up_tree(self, brackets: str, /) -> list[int]: ...
    def guess(
        self, words: list[str], alphabet: str, ranker: Ranker, most: int, least: float, /
    ) -> list[dict[Tree, float]]:
        """For each word its best tree, then those that reach `least`, up to `most` in all."""
    def support(self, word: str, alphabet: str, brackets: str, /) -> tuple[Any, ...] | None:
        """The fields of a `Support`, from the same search as `guess`."""
    def candidates(self, word: str, alphabet: str, /) -> tuple[list[Tree], bytes]:
        """Trees, and the signals that the ranker sees of each in turn, as floats."""
    def rules(self) -> list[tuple[Any, ...]]:
        """The fields of each `Rule`."""
    def examples(self, rule: int, bases: list[str], /) -> list[list[int]]:
        """Those closest to `bases`: a derived entry, then its own bases."""
