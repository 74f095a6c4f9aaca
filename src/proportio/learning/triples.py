"""The search among rows that have no families: which three could be in proportion with a query.

In a : b :: c : query, the means b and c hold all of the query between them, which few pairs do.
The signatures then say what a must be made of.
"""

import random
import sys
from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import islice

from proportio._core.wordlist import SignatureIndex, Triples
from proportio.algebra.signatures import Signature

TURN = 50
"""Triples around one row that come before those around the next."""

PAIRS_A_ROW = 50
"""With more pairs of means than this, it is quicker to leave the order of the symbols aside."""

Members = list[int]
Triple = tuple[Members, Members, Members]
Word = Sequence[Hashable]


class BySignature:
    """Rows, known by their positions, in classes of one signature.

    With `words`, one for each row, only proportions of degree 3 at most on those are sought.
    """

    def __init__(self, signatures: Sequence[Signature], words: Sequence[Word] = ()) -> None:
        self._codes = _codes(signature.symbols for signature in signatures)
        self._index = SignatureIndex(list(map(self._coded, signatures)))
        self._class_of = self._index.classes()
        self.classes: dict[int, Members] = defaultdict(list)
        for position, number in enumerate(self._class_of):
            self.classes[number].append(position)
        self._letters = _codes(words)
        self._texts = [_text(word, self._letters) for word in words]

    def triples(self, query: Signature, word: Word, rng: random.Random) -> Iterator[Triple]:
        """Each a, b and c such that a + query = b + c, mixed so that the first are a sample."""
        if not all(symbol in self._codes for symbol in query.symbols):
            return iter(())
        triples = Triples(self._index, self._coded(query))
        means = self._means(_text(word, self._letters)) if self._texts else None
        if means is None:
            around = [self._by_counts(triples, leader, rng) for leader in triples.leaders()]
        else:
            seen: set[tuple[int, int]] = set()
            around = [self._by_order(triples, b, inner, seen, rng) for b, inner in means]
        rng.shuffle(around)
        return _in_turns(around)

    def _means(self, query: str) -> list[tuple[int, Members]] | None:
        """Up to degree 3, one mean has the two ends of the query, and the other has its middle.

        Each row, with those that have the middle that it lacks; None if that makes too many pairs.
        """
        texts = self._texts
        heads = _shared_lengths(texts, query, range(len(query)))
        tails = _shared_lengths(texts, query, range(-1, -len(query) - 1, -1))
        middles = [query[head : len(query) - tail] for head, tail in zip(heads, tails, strict=True)]
        having = {m: [n for n, text in enumerate(texts) if m in text] for m in set(middles)}
        means = [(n, having[middle]) for n, middle in enumerate(middles) if having[middle]]
        return means if sum(len(inner) for _, inner in means) <= PAIRS_A_ROW * len(texts) else None

    def _by_order(
        self,
        triples: Triples,
        b: int,
        inner: Members,
        seen: set[tuple[int, int]],
        rng: random.Random,
    ) -> Iterator[Triple]:
        start = rng.randrange(len(inner))
        for c in inner[start:] + inner[:start]:
            a = triples.first(self._class_of[b], self._class_of[c])
            if a is not None and (b, c) not in seen:
                seen.update([(b, c), (c, b)])
                yield self.classes[a], [b], [c]
                if b != c:
                    yield self.classes[a], [c], [b]

    def _by_counts(self, triples: Triples, leader: int, rng: random.Random) -> Iterator[Triple]:
        found = triples.led_by(leader)
        start = rng.randrange(len(found)) if found else 0
        for a, b, c in found[start:] + found[:start]:
            yield self.classes[a], self.classes[b], self.classes[c]

    def _coded(self, signature: Signature) -> tuple[str, int]:
        return _text(signature.symbols, self._codes), signature.amount % 2**64


def _codes(words: Iterable[Word]) -> dict[Hashable, str]:
    """A code point for each symbol. If they run out and are shared, less is ruled out."""
    symbols = dict.fromkeys(symbol for word in words for symbol in word)
    return {symbol: chr(n % (sys.maxunicode + 1)) for n, symbol in enumerate(symbols)}


def _text(word: Word, codes: dict[Hashable, str]) -> str:
    return "".join([codes[symbol] for symbol in word])


def _shared_lengths(texts: list[str], query: str, places: range) -> list[int]:
    """For each text, at how many of `places` in a row it agrees with the query."""
    lengths = [0] * len(texts)
    agreeing: Sequence[int] = range(len(texts))
    for length, at in enumerate(places, 1):
        agreeing = [n for n in agreeing if len(texts[n]) >= length and texts[n][at] == query[at]]
        for n in agreeing:
            lengths[n] = length
    return lengths


def _in_turns(sources: Iterable[Iterator[Triple]]) -> Iterator[Triple]:
    waiting = deque(sources)
    while waiting:
        turn = list(islice(waiting[0], TURN))
        yield from turn
        if len(turn) < TURN:
            waiting.popleft()
        else:
            waiting.rotate(-1)
