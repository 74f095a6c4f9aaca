"""Cuts text into tokens by Unicode's word rules, and amends the cuts by the lexicon."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import regex

from proportio import limits
from proportio.learning.text.word import Known

_BOUNDARY = regex.compile(r"\b", regex.V1 | regex.WORD)

# What those rules would take apart. The bounds keep a search of any text linear.
_WHOLE = regex.compile(
    r"""(
        (?<!\w) (?: [a-zA-Z][a-zA-Z+]{1,15}:// | www\. | mailto: )
            (?: [^\s<>"“”«»()] | \([^\s()]{0,200}\) )+ (?<![.,;:!?'’\]}…。])  # a URL
      | (?<![\w.+-]) \w[\w.+'-]{0,63} @ \w[\w-]{0,62} (?: \.\w[\w-]{0,62} )+  # an address
      | (?<![\w.-]) (?: [a-z\d][a-z\d-]{0,62}\. ){1,8} [a-z]{2,12}
            / [\w/.%?=&\#~+-]* (?<![.?])  # a URL without its scheme
      | (?<!\w) [@\#] \p{L}\w*  # a handle or a hashtag
      | (?<![\w.,]) \d[\d.,]{0,30} (?<=\d) (?: [-/:] \d+ )+ \w*  # a date, a time or a fraction
      | (?<![\w.]) (?: \p{L}\. ){2,20}+ (?!\w)  # U.S.
      | (?<!\w) \p{Lu}\w{0,40}+ (?: [-&] [\p{Lu}\d]\w* )+  # Jean-Paul, AT&T
      | [.!?]{2,} | -{2,}
    )""",
    regex.VERBOSE,
)
_APOSTROPHES = "'’ʼ"
_JOINTS = frozenset(_APOSTROPHES + "-.")
_MOST_JOINED = 7
"""Pieces in a word of the lexicon: "brothers-in-law" has five."""

_REMEMBERED = 1 << 15


class Tokenizer:
    def __init__(self, entries: Callable[[str], Known]) -> None:
        """`entries` gives those of a form, however it is capitalized or typeset."""
        self._entries = entries
        self._remembered = lru_cache(_REMEMBERED)(self._cut)

    def cut(self, run: str) -> tuple[str, ...]:
        """The tokens of a run of text without spaces. Joined, they give it back."""
        return (self._remembered if len(run) <= limits.WORD_LENGTH else self._cut)(run)

    def _cut(self, run: str) -> tuple[str, ...]:
        pieces: list[str] = []
        for place, part in enumerate(_WHOLE.split(run)):
            pieces += [part] if place % 2 else filter(None, _BOUNDARY.split(part))
        return tuple(token for word in self._joined(pieces) for token in self._parted(word))

    def _joined(self, pieces: list[str]) -> Iterator[str]:
        """Puts together what the lexicon has as one word, such as "e-mail" and "Mr."."""
        start = 0
        while start < len(pieces):
            ends = range(min(start + _MOST_JOINED, len(pieces)), start + 1, -1)
            end = next((end for end in ends if self._are_one(pieces[start:end])), start + 1)
            yield "".join(pieces[start:end])
            start = end

    def _are_one(self, pieces: list[str]) -> bool:
        word = "".join(pieces)
        if _JOINTS.isdisjoint(pieces) or not any(map(str.isalpha, word[: limits.WORD_LENGTH])):
            return False
        if pieces[-1] != ".":
            return bool(self._entries(word))
        # A full stop may as well end the sentence, so the commoner reading decides.
        dotted, bare = self._entries(word), self._entries(word[:-1])
        if len(word) == 2 and word.isupper():  # an initial
            return not any(cell.pos == "PRO" for _, cell, _ in bare)
        return bool(dotted) and (not bare or _count(dotted) > _count(bare))

    def _parted(self, word: str) -> list[str]:
        """The word, or its host and those of its clitics that the lexicon has."""
        entries = self._entries(word)
        is_contraction = bool(entries) and " " in entries[0][0]
        if (entries and not is_contraction) or len(word) > limits.WORD_LENGTH:
            return [word]
        for cut in range(1, len(word)):
            front, back = word[:cut], word[cut:]
            if front[-1] in _APOSTROPHES and self._entries(front):
                return [front, *self._parted(back)]
            if _is_clitic(back) and self._entries(back):
                return [*self._parted(front), back]
            if is_contraction and back.lower() == entries[0][0].rpartition(" ")[2]:
                return [front, back]
        return [word]


def _is_clitic(end: str) -> bool:
    """An apostrophe stands at its start, as in "'s", or just after, as in "n't"."""
    return len(end) > 1 and (end[0] in _APOSTROPHES or end[1] in _APOSTROPHES)


def _count(entries: Known) -> float:
    return sum(count for _, _, count in entries)
