"""Proportions between words, and between sequences of tokens (Stroppa & Yvon 2007, §3.4).

`x : y :: z : t` holds if the four split into factors that alternate: in each, x equals y and z
equals t, or x equals z and y equals t. native/words/ holds the solver.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from itertools import pairwise
from typing import Any

from proportio import limits
from proportio._core import words as core
from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Structure, check_degree, expect
from proportio.errors import LimitError, TermError

Word = Any
"""A `str`, or a list or tuple of hashable tokens."""

_PLAIN = {str}, {tuple}, {list}


class WordProportion(Proportion[Word]):
    """`degree`, `size` and `epsilon_order` are Definitions 4 to 6: each is its own minimum over
    all factorizations. `factors` is one of the least degree.
    """

    def __init__(self, x: Word, y: Word, z: Word, t: Word, degree: int, size: int) -> None:
        self.x, self.y, self.z, self.t = x, y, z, t
        self.degree, self.size = degree, size

    @cached_property
    def factors(self) -> tuple[Factor, ...]:  # type: ignore[override]
        terms = self.x, self.y, self.z, self.t
        texts, _ = _encode(*terms)
        return cut(terms, core.factorize(*texts))

    @cached_property
    def epsilon_order(self) -> int:
        """The most empty factors in a row that some term cannot avoid."""
        texts, _ = _encode(self.x, self.y, self.z, self.t)
        return max(_fewest_empty_factors(texts, term) for term in range(4))


@dataclass(frozen=True)
class Words(Structure[Word]):
    """Solutions come by degree, then by size, then in the order of their symbols: that of code
    points for text, and that of first appearance in x, y and z for tokens.
    """

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> WordProportion | None:
        scores = core.measure(*_encode(x, y, z, t)[0])
        return None if scores is None else WordProportion(x, y, z, t, *scores)

    def holds(self, x: Word, y: Word, z: Word, t: Word) -> bool:
        return core.measure(*_encode(x, y, z, t)[0]) is not None

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[WordProportion]:
        (a, b, c), tokens = _encode(x, y, z)
        found = core.Solutions(a, b, c, bound_of(max_degree))
        return (WordProportion(x, y, z, _decode(t, tokens, z), *scores) for t, *scores in found)

    def solve(self, x: Word, y: Word, z: Word, *, max_degree: int | None = None) -> Word | None:
        if type(x) is type(y) is type(z) is str:
            return core.solve(x, y, z, bound_of(max_degree))
        (a, b, c), tokens = _encode(x, y, z)
        t = core.solve(a, b, c, bound_of(max_degree))
        return None if t is None else _decode(t, tokens, z)


def check_words(*terms: Word) -> None:
    """All must be text, or all sequences, and within the limit."""
    if set(map(type, terms)) in _PLAIN and sum(map(len, terms)) < limits.TERM_LENGTH:
        return
    if isinstance(terms[0], str):
        expect(str, "text, as x is", *terms)
    else:
        expect(list | tuple, "text, a list or a tuple", terms[0])
        expect(list | tuple, "a list or a tuple, as x is", *terms)
    # A solution may be as long as y and z together, and must still be explained.
    longest = max(*map(len, terms[:3]), 0)
    if len(terms) == 4 and len(terms[3]) > len(terms[1]) + len(terms[2]):
        longest = max(longest, len(terms[3]))
    if longest >= limits.TERM_LENGTH:
        raise LimitError(f"a term has {longest} symbols; the limit is {limits.TERM_LENGTH - 1}")


def like(model: Word, symbols: Sequence[Any]) -> Word:
    """`symbols` as a word of the same type as `model`."""
    if isinstance(model, str):
        return "".join(symbols)
    return list(symbols) if isinstance(model, list) else tuple(symbols)


def cut(terms: Sequence[Word], ends: Sequence[Sequence[int]]) -> tuple[Factor, ...]:
    """The factors of four words, from where each ends in each word."""
    x, y, z, t = terms
    return tuple(
        (x[i:i_end], y[j:j_end], z[k:k_end], t[m:m_end])
        for (i, j, k, m), (i_end, j_end, k_end, m_end) in pairwise([(0, 0, 0, 0), *ends])
    )


def bound_of(max_degree: int | None) -> int:
    """`max_degree` as the native solvers take it."""
    check_degree(max_degree)
    return min(max_degree or core.UNBOUNDED, core.UNBOUNDED)


def _encode(*terms: Word) -> tuple[Sequence[str], list[Hashable] | None]:
    """The terms as text; for sequences, with the token that each code point stands for."""
    check_words(*terms)
    if isinstance(terms[0], str):
        return terms, None
    codes: dict[Hashable, str] = {}
    try:
        texts = ["".join([codes.setdefault(s, chr(len(codes))) for s in term]) for term in terms]
    except TypeError as error:
        raise TermError(f"tokens must be hashable ({error}); else use Sequences(of=...)") from None
    return texts, list(codes)


def _decode(text: str, tokens: list[Hashable] | None, model: Word) -> Word:
    return text if tokens is None else like(model, [tokens[ord(code)] for code in text])


def _fewest_empty_factors(terms: Sequence[str], watched: int) -> int:
    """The least, over factorizations, of the longest row of empty factors in one term."""
    equal_terms = ((0, 1), (2, 3)), ((0, 2), (1, 3))  # in a factor of either mode
    ends = tuple(map(len, terms))
    # Dijkstra's search, deepest first among equals. `row` counts the empty factors up to the open
    # one, and `worst` is the longest row that has been closed.
    heap = [(0, 0, (0, 0, 0, 0), mode, 1) for mode in (0, 1)]
    finished = -1
    seen = set()
    while True:
        worst, height, at, mode, row = heappop(heap)
        if mode == finished:
            return worst
        if (at, mode, row) in seen:
            continue
        seen.add((at, mode, row))
        heappush(heap, (max(worst, row), height, at, finished if at == ends else 1 - mode, row + 1))
        for a, b in equal_terms[mode]:
            if at[a] < ends[a] and terms[a][at[a]] == terms[b][at[b] : at[b] + 1]:
                onward: Any = tuple(p + 1 if n in (a, b) else p for n, p in enumerate(at))
                heappush(heap, (worst, height - 1, onward, mode, 0 if watched in (a, b) else row))
