"""Pronouncing dictionaries, which give a word, maybe some numbers, and then its phones.

read(2)  R IY1 D                      CMUdict
read 0.4 r iy d                       Kaldi, where the probability is optional
read  0.4  0.1  1.0  1.0  ɹ iː d      Montreal Forced Aligner: three more numbers, on silence
read  /ɹiːd/, /ɹɛd/                   ipa-dict
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, Self
from unicodedata import category

from proportio import limits
from proportio.errors import InputError
from proportio.formats.reading import SAMPLE, Line, Part, Record, too_long
from proportio.formats.standards import ipa
from proportio.formats.tables.columns import has_usual_names

FRACTION = re.compile(r"-?(\d*\.\d+([eE][-+]?\d+)?|\d+[eE]-\d+)")
"""A number that no phone set uses as a phone, as SAMPA does with `2` and `9`."""

_COMMENT = re.compile(r";;;|##|```\w*$|#( [^\t]*)?$")
_REMARK = re.compile(r"\s#.*")
_VARIANT = re.compile(r"(?<=\S)\(\d+\)$")
_WEIGHTED = re.compile(r"\s\d\.\d")
_NUMBER_BEFORE_TAB = re.compile(r"\S+ +(1|\d*\.\d+)( [^\t]*)?\t")
_CELLS = re.compile(r"[^\s,;]+ ?[,;]")
_ARPABET = re.compile(r"[A-Z]{1,3}[0-2]?")
_MOST_NUMBERS = 4
_LONGEST_PHONE = 5
_PHONE_LETTERS = 2.2
"""The mean number of letters past which the tokens of a line are words and not phones."""


class Headword(NamedTuple):
    """A line of a dictionary."""

    word: str
    variant: str
    """A mark such as `(2)`, or empty."""
    numbers: list[str]
    """As written. The first is the probability of the pronunciation."""
    pronunciations: list[str]
    """Each with spaces between its phones. Only ipa-dict has several on a line."""


@dataclass(frozen=True)
class Dialect:
    """The conventions that a dictionary follows."""

    numbers: int = 0
    """The most that a line has."""
    phrases: bool = True
    """Whether a word runs up to the first tab, so that it may hold spaces."""
    enclosed: bool = False
    """Whether transcriptions stand between slashes or square brackets."""
    unspaced: bool = False
    """Whether they have to be cut into phones."""
    header: str | None = None

    @classmethod
    def of(cls, lines: Iterable[str], format: str | None = None) -> Self:
        """Judged by the first lines, and by the first with probabilities, wherever they are."""
        rows = (line.strip()[:1000] for line in lines if _is_entry(line))
        sample = list(islice(rows, SAMPLE))
        header = sample.pop(0) if sample and has_usual_names(sample[0].split()) else None
        late = list(islice(filter(_WEIGHTED.search, rows), SAMPLE))
        # A rare `Web 2.0` before a tab is a phrase, unless other lines have numbers too.
        numbered = [row for row in sample if _NUMBER_BEFORE_TAB.match(row)]
        weighted = _count_numbers(sample + late, phrases=True) > 0
        phrases = not numbered or not (weighted or 10 * len(numbered) > len(sample))
        if numbers := _count_numbers(sample + late, phrases=phrases):
            return cls(numbers, phrases, header=header)
        divided = [_divided(row, phrases=phrases) for row in sample]
        texts = [rest.partition("\t")[0] for _, rest in divided]
        written = cls.of_transcriptions([word for word, _ in divided], texts)
        unspaced = written.unspaced or (format == "ipa-dict" and not written.enclosed)
        return cls(0, phrases, written.enclosed, unspaced, header)

    @classmethod
    def of_transcriptions(cls, words: Sequence[str], texts: Sequence[str]) -> Self:
        if ipa.are_enclosed(texts):
            return cls(enclosed=True, unspaced=ipa.are_unspaced(texts))
        return cls(unspaced=ipa.are_bare_ipa(words, texts))

    @property
    def is_ipa(self) -> bool:
        return self.enclosed or self.unspaced

    def parse(self, line: str) -> Headword | None:
        """None for a line that holds no word: a blank, a comment or the header."""
        if not _is_entry(line) or line.strip() == self.header:
            return None
        word, rest = _divided(line.strip(), phrases=self.phrases)
        variant = found[0] if (found := _VARIANT.search(word)) else ""
        word = word.removesuffix(variant)
        if self.is_ipa:
            return Headword(word, variant, [], self.pronunciations(rest.partition("\t")[0]))
        tokens = _REMARK.sub("", " " + rest).split()
        numbers = _numbers(tokens, self.numbers)
        phones = " ".join(tokens[len(numbers) :])
        return Headword(word, variant, numbers, [phones] if phones else [])

    def pronunciations(self, text: str) -> list[str]:
        cut = ipa.cut if self.unspaced else str.split
        return [" ".join(phones) for found in ipa.variants(text.strip()) if (phones := cut(found))]


def resembles(sample: Sequence[str], kind: str | None) -> bool:
    """Whether these may be the first lines of a dictionary. `recognizes` then sees all of them."""
    rows = [line for line in sample if _is_entry(line)]
    if not rows:
        return any(line.startswith((";;; ", "##")) for line in sample)
    if kind == "morphology" and all("\t" in row and " " not in row for row in rows):
        return False  # short words, or forms in IPA
    if 2 * sum(bool(_CELLS.match(row)) and "\t" not in row for row in rows) > len(rows):
        return False
    dialect = Dialect.of(rows)
    if dialect.header and any(mark in dialect.header for mark in "\t,;"):
        return False
    if dialect.is_ipa:  # but not a form in IPA, with its tags after it
        return 2 * sum(row.strip().count("\t") > 1 for row in rows) < len(rows)
    found = [word.pronunciations for row in rows if (word := dialect.parse(row))]
    phones = [phone for each in found for text in each for phone in text.split()]
    worded = sum(";" in phone or "=" in phone[:-1] or "(" in phone[:1] for phone in phones)
    letters = sum(category(letter) in ("Ll", "Lu", "Lo") for letter in "".join(phones))
    short = 0 < letters <= _PHONE_LETTERS * len(phones) and 4 * worded < len(found)
    several = 2 * len(phones) > 3 * len(found) or all(map(_ARPABET.fullmatch, phones))
    if letters and (dialect.numbers > 1 or (dialect.numbers and kind == "pronunciation")):
        return True  # even if the phones are whole syllables
    return short and (several or dialect.numbers > 0)


def recognizes(lines: Sequence[str]) -> bool:
    """Whether what `resembles` a dictionary is more than a table of words and their phones."""
    dialect = Dialect.of(lines)
    rows = [line.strip() for line in islice(filter(_is_entry, lines), SAMPLE)]
    if dialect.numbers or 2 * sum("\t" in row for row in rows) <= len(rows):
        return True
    if dialect.is_ipa:  # a title or quotation marks show that a spreadsheet has saved it
        return all("\t" in row and not row.endswith('"') for row in rows)
    cells = [row.split("\t") for row in rows]
    tabbed = [row for row in cells if len(row) > 1 and all(map(_is_phone, row[1:]))]
    if 2 * len(tabbed) > len(rows) and max(map(len, tabbed)) > 3:  # tabs part the phones too
        return len(set(map(len, tabbed))) > 1 or all(len(row[1]) == 1 for row in tabbed)
    return max(map(len, cells)) == 2 and any(_VARIANT.search(line.split("\t")[0]) for line in lines)


def part(name: str, lines: Sequence[Line], format: str | None) -> Part:
    dialect = Dialect.of((line for _, line in lines), format)
    first = (dialect.parse(line[:1000]) for _, line in lines[: 10 * SAMPLE])
    words = [word for word in first if word and word.pronunciations]
    if dialect.is_ipa:
        format = "ipa-dict"
    elif dialect.numbers:
        format = "mfa" if dialect.numbers > 1 else "kaldi"
    else:
        arpabet = all(_ARPABET.fullmatch(word.pronunciations[0].split()[0]) for word in words)
        format = "cmudict" if arpabet or any(word.variant for word in words) else "kaldi"
    records = _records(dialect, lines)
    return Part(name, "pronunciation", records, counted=dialect.numbers > 0, format=format)


def transcribed(dialect: Dialect, records: Iterable[Record]) -> Iterator[Record]:
    """The rows of a table whose transcriptions follow `dialect`, one for each variant."""
    for line, cells in records:
        if isinstance(cells, InputError) or not isinstance(cells[1], str):
            yield line, cells
        else:
            found = dialect.pronunciations(cells[1]) or [""]
            yield from ((line, (cells[0], phones, *cells[2:])) for phones in found)


def _records(dialect: Dialect, lines: Iterable[Line]) -> Iterator[Record]:
    for number, line in lines:
        if len(line) > limits.LINE_LENGTH:
            yield number, too_long()
        elif found := dialect.parse(line):
            # A line without a probability is as likely as the likeliest.
            count = (found.numbers or ["1"])[:1] if dialect.numbers else []
            yield from ((number, (found.word, phones, *count)) for phones in found.pronunciations)
            if not found.pronunciations:
                yield number, InputError(f"the word {found.word!r:.60} has no phones")


def _is_entry(line: str) -> bool:
    return bool(line.strip()) and not _COMMENT.match(line)


def _is_phone(cell: str) -> bool:
    return 0 < len(cell) <= _LONGEST_PHONE and " " not in cell


def _divided(row: str, *, phrases: bool) -> tuple[str, str]:
    """The word, and all that follows it."""
    word, *rest = row.split("\t" if phrases and "\t" in row else None, 1)
    return word.strip(), "".join(rest).strip()


def _count_numbers(rows: Sequence[str], *, phrases: bool) -> int:
    """The most numbers that stand before the phones of a row."""
    rests = [_divided(row, phrases=phrases)[1].split() for row in rows]
    if any(len(rest) > 1 and FRACTION.fullmatch(rest[0]) for rest in rests):
        return max(len(_numbers(rest, _MOST_NUMBERS)) for rest in rests)
    return int(bool(rests) and all(len(rest) > 1 and rest[0] == "1" for rest in rests))


def _numbers(tokens: Sequence[str], most: int) -> list[str]:
    """The numbers that lead `tokens`. A whole one counts only if it is 1, or among fractions."""
    numbers: list[str] = []
    for at, token in enumerate(tokens[:most]):
        among = token.isdecimal() and any(map(FRACTION.fullmatch, tokens[at + 1 : most]))
        certain = token == "1" and (at == 0 or len(numbers) > 1) and at + 1 < len(tokens)
        if not (FRACTION.fullmatch(token) or among or certain):
            break
        numbers.append(token)
    return numbers
