from collections.abc import Iterable

from proportio._core.ranker import Ranker

def build(sources: Iterable[str], targets: Iterable[str], /) -> bytes: ...

class Transducer:
    """From sources to targets. Known words go by their place in the arguments of `build`."""

    def __init__(self, data: bytes | memoryview, /) -> None: ...
    def knows(self, symbols: str, /) -> bool: ...
    def look_up(self, source: str, /) -> list[int]: ...
    def guess(
        self, sources: list[str], ranker: Ranker, top: int, /
    ) -> list[list[tuple[str, float, str]]]:
        """For each source: target, probability and reading."""
    def candidates(self, source: str, /) -> list[tuple[str, list[float]]]:
        """Targets with the signals that the ranker sees."""
    def analogies(self, source: str, reach: int, /) -> list[tuple[int, int, int, str]]:
        """Words x, y and z in proportion with the source, and the target that they give."""
    def cover(self, reading: str, /) -> list[tuple[int, str, str]]:
        """Words, each with the stretch of its source and of its target that is borrowed."""
