from collections.abc import Iterable

from proportio._core.ranker import Ranker
from proportio.learning.policy.pronunciation import Effort, Training

_Bytes = bytes | memoryview
_Pairs = Iterable[tuple[str, str]]
_Support = tuple[list[tuple[int, int, int]], list[tuple[int, str, str]]]

def align(pairs: _Pairs, /) -> bytes: ...
def count_pieces(pairs: _Pairs, alignment: _Bytes, /) -> bytes: ...
def train_choosers(
    pieces: _Bytes, names: Iterable[str], training: Training, leftward: bool, /
) -> bytes:
    """`names` spells each target symbol, by its code point."""

def signal_names() -> list[str]: ...

class Transducer:
    """From sources to targets. Known words go by their place among the pairs."""

    def __init__(self, pieces: _Bytes, rightward: _Bytes, leftward: _Bytes, /) -> None: ...
    def alphabet(self) -> str: ...
    def vowels(self) -> str:
        """The letters that behave as vowels do."""
    def look_up(self, source: str, /) -> list[int]:
        """The most regular first."""
    def guess(
        self, sources: list[str], ranker: Ranker, effort: Effort, top: int, /
    ) -> list[tuple[dict[str, float], float]]:
        """For each source: the probabilities of the `top` best targets, and the log-probability
        of the source itself.
        """
    def support(self, source: str, ranker: Ranker, effort: Effort, /) -> dict[str, _Support]:
        """The same search, recorded. For each target: the words x, y and z of each proportion that
        voted for it; and words, each with the stretch of its source and target that was borrowed.
        """
    def candidates(self, source: str, effort: Effort, /) -> tuple[list[str], list[float]]:
        """Targets, and the signals of each in turn."""
