"""The search among rows that have no families: which three could be in proportion with a query."""

import random
import sys
from collections import deque
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice

from proportio._core.wordlist import SignatureIndex, Triples
from proportio.algebra.signatures import Signature

TURN = 50
"""Triples around one row that come before those around the next."""

_CODE_POINTS = sys.maxunicode + 1  # symbols that share one only make the filter weaker

Members = list[int]


class BySignature:
    """Terms in classes of one signature. A class is a list of the terms' positions."""

    def __init__(self, signatures: Sequence[Signature]) -> None:
        self._codes: dict[Hashable, str] = {}
        for signature in signatures:
            for symbol in signature.symbols:
                if symbol not in self._codes:
                    self._codes[symbol] = chr(len(self._codes) % _CODE_POINTS)
        self._index = SignatureIndex(list(map(self._coded, signatures)))
        self.classes: dict[int, Members] = {}
        for position, number in enumerate(self._index.classes()):
            self.classes.setdefault(number, []).append(position)

    def triples(
        self, query: Signature, rng: random.Random
    ) -> Iterator[tuple[Members, Members, Members]]:
        """Each a, b and c such that a + query = b + c, mixed so that the first are a sample."""
        if not all(symbol in self._codes for symbol in query.symbols):
            return
        triples = Triples(self._index, self._coded(query))
        leaders = triples.leaders()
        rng.shuffle(leaders)

        def around(leader: int) -> Iterator[list[int]]:
            found = triples.led_by(leader)
            start = rng.randrange(len(found)) if found else 0
            yield from found[start:] + found[:start]

        waiting = deque(map(around, leaders))
        while waiting:
            turn = list(islice(waiting[0], TURN))
            for a, b, c in turn:
                yield self.classes[a], self.classes[b], self.classes[c]
            if len(turn) < TURN:
                waiting.popleft()
            else:
                waiting.rotate(-1)

    def _coded(self, signature: Signature) -> tuple[str, int]:
        return "".join([self._codes[s] for s in signature.symbols]), signature.amount % 2**64
