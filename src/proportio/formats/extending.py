"""Writes new entries for a pronouncing dictionary, the way that its own lines are written.

No format is named here. Separators, variant marks, numbers and case are copied from the file, so
that CMUdict, Kaldi, the Montreal Forced Aligner, ipa-dict and WikiPron come out as they went in.
"""

import csv
import io
import re
import warnings
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import median
from typing import TypeVar

from proportio.errors import InputError, LexiconError, LexiconWarning
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.export import tsv_lines
from proportio.formats.lexicon import read_lexicon
from proportio.formats.names import DICTIONARIES
from proportio.formats.reading import SAMPLE, Options, Part
from proportio.formats.standards.dictionary import Dialect, Headword
from proportio.formats.streams.source import Source, whole
from proportio.formats.streams.text import BOM, Text
from proportio.formats.tables import delimited
from proportio.formats.tables.quoting import guarded

T = TypeVar("T")

Variants = Sequence[tuple[str, float]]
"""The pronunciations of a word, best first, each with its probability."""

_USUAL = 0.98
"""The share of the words in capitals that makes a convention."""


class DictionaryFile:
    """The bytes of a dictionary, and what it takes to add to them."""

    def __init__(self, entries: Entries, data: bytes, part: Part, options: Options) -> None:
        text = Text(io.BytesIO(data), options.encoding)
        lines = [line for chunk in text.chunks() for line in chunk]
        self._codec = text.code_page or text.codec
        self._data = data
        self.is_own = bool(part.name)
        """Whether the bytes are those of the user's file."""
        decoded = data.decode(self._codec, "replace")
        self._end = found[0] if (found := re.search(r"\r\n?|\n", decoded)) else "\n"
        self._unfinished = not decoded.endswith(("\n", "\r"))
        self._mark = BOM if decoded.startswith(BOM) else ""

        words = {word for word, _ in entries}
        self._words = {_caseless(word) for word in words}
        self._is_curly = any("’" in word for word in words)
        self.has_phrases = any(" " in word for word in words)
        # Entries such as <unk> and !SIL follow no convention.
        cased = [word for word in words if word[0].islower() or word[0].isupper()]
        self._lower = bool(cased) and all(map(str.islower, cased))
        capitals = sum(map(str.isupper, cased))
        self._upper = capitals > _USUAL * len(cased) and 2 * len(cased) > len(words)
        scale = _Scale(entries)
        self._style = (
            _Lines(lines, part, options, scale)
            if part.format in DICTIONARIES
            else _Cells(lines, part, scale)
        )

    @classmethod
    def read(cls, source: Source, options: Options) -> "DictionaryFile":
        seen: list[Contents | Part] = []
        with warnings.catch_warnings(action="ignore", category=LexiconWarning):  # given on opening
            entries = read_lexicon([source], options, seen).entries
        part = seen[0]
        if not isinstance(part, Part) or part.format not in (*DICTIONARIES, "tsv", "csv"):
            return cls.of(entries)
        with whole(source) as file:
            return cls(entries, file.read(), part, options)

    @classmethod
    def of(cls, entries: Entries) -> "DictionaryFile":
        """For entries that have no lines of their own: a word, a tab and phones, as in WikiPron."""
        data = "".join(tsv_lines(entries)).encode()
        part = Part("", entries.kind, (), format="tsv", columns={"word": 0, "phones": 1})
        return cls(entries, data, part, Options(encoding="utf-8"))

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and _caseless(word) in self._words

    def headword(self, word: str) -> str:
        """The word in the dictionary's case, and with its apostrophe."""
        word = word if self._is_curly else word.replace("’", "'")
        return word.lower() if self._lower else word.upper() if self._upper else word

    def opening(self, *, whole: bool) -> bytes:
        """What goes before the new entries: all of the dictionary, or only its header."""
        if not whole:
            return self._mark.encode(self._codec) + self._encoded(self._style.header)
        if not self._unfinished:
            return self._data
        finished = self._data + self._end.encode(self._codec)
        if not finished.decode(self._codec, "replace").endswith(self._end):
            raise LexiconError("the dictionary ends inside a character, so no line can follow it")
        return finished

    def entry(self, word: str, variants: Variants) -> bytes:
        """The lines of a new word. If the file cannot hold it, an `InputError` says why."""
        try:
            return self._encoded(self._style.lines(self.headword(word), variants))
        except UnicodeEncodeError:
            raise InputError(f"the dictionary's encoding, {self._codec}, cannot write it") from None

    def _encoded(self, lines: Iterable[str]) -> bytes:
        return "".join(line + self._end for line in lines).encode(self._codec)


class _Scale:
    """Probabilities as a dictionary gives them. Those of a word sum to 1 in some; in Kaldi's and
    MFA's, the best of them is always the same, 1 or 0.99.
    """

    def __init__(self, entries: Entries) -> None:
        listed = defaultdict(list)
        for entry in entries.counted() if entries.counts else ():
            listed[entry[0]].append(entry.frequency)
        rivals = [numbers for numbers in listed.values() if len(numbers) > 1]
        self._summed = 2 * sum(abs(sum(numbers) - 1) < 0.015 for numbers in rivals) > len(rivals)
        self._best = _commonest(map(max, listed.values()), 1.0)
        if not 0.9 <= self._best <= 1:
            self._best = 1.0

    def written(self, variants: Variants, digits: int) -> list[str]:
        """None is 0, whose logarithm the toolkits could not take."""
        least = 10.0**-digits
        scores = [max(score, least * least) for _, score in variants]
        unit = sum(scores) if self._summed else max(scores) / self._best
        shares = (f"{max(score / unit, least):.{digits}f}" for score in scores)
        return [re.sub(r"(?<=\d)0+$", "", share) for share in shares]


class _Style(ABC):
    header: list[str]

    @abstractmethod
    def lines(self, word: str, variants: Variants) -> list[str]: ...


class _Lines(_Style):
    """A word, perhaps a variant mark and numbers, and then phones."""

    def __init__(self, lines: list[str], part: Part, options: Options, scale: _Scale) -> None:
        self._dialect = dialect = Dialect.of(lines, options.format)
        self._scale = scale
        self.header = [dialect.header] if dialect.header else []
        parsed = [(line.strip(), found) for line in lines if (found := dialect.parse(line))]
        fullest = [
            (line, found)
            for line, found in parsed
            if len(found.numbers) == dialect.numbers and found.pronunciations
        ][: 10 * SAMPLE]
        gaps = [re.findall(r"\s+", line[len(f.word + f.variant) :]) for line, f in fullest]
        before = dialect.numbers + 1  # the gaps before the first phone
        self._gaps = _commonest((tuple(each[:before]) for each in gaps), ("\t",) * before)
        self._between = _commonest((each[before] for each in gaps if each[before:]), " ")
        self._second = _second_variant([found for _, found in parsed], part, self._gaps[0])
        self._silences = _silences([found.numbers for _, found in fullest], dialect.numbers)
        self._transcriptions = _Transcriptions(dialect, [line for line, _ in fullest])

    def lines(self, word: str, variants: Variants) -> list[str]:
        if self._dialect.is_ipa:
            lines = [word + self._gaps[0] + self._transcriptions.written(variants)]
        else:
            # MFA accepts no probability below 0.01.
            probabilities = self._scale.written(variants, 2 if self._silences else 4)
            lines = [
                self._line(word, rank, [probability, *self._silences], phones)
                for rank, ((phones, _), probability) in enumerate(
                    zip(variants, probabilities, strict=True)
                )
            ]
        for found in map(self._dialect.parse, lines):
            if not found or found.word != word:
                raise InputError("the dictionary's format cannot hold this spelling")
        return lines

    def _line(self, word: str, rank: int, numbers: list[str], phones: str) -> str:
        mark = f"({self._second + rank - 1})" if rank and self._second is not None else ""
        fields = [*numbers[: self._dialect.numbers], self._between.join(phones.split())]
        return word + mark + "".join(gap + f for gap, f in zip(self._gaps, fields, strict=True))


class _Cells(_Style):
    """A row of a table. Columns other than the word, its phones and their count stay empty."""

    def __init__(self, lines: list[str], part: Part, scale: _Scale) -> None:
        self._columns, self._scale = part.columns, scale
        sample = lines[:SAMPLE]
        self._separator = "\t" if part.format == "tsv" else delimited.separator_of(sample) or ","
        rows = [delimited.split(line, self._separator) for line in sample if line.strip()]
        self._width = max(_commonest(map(len, rows), 0), 1 + max(self._columns.values()))
        self.header = [self._row(list(map(str, part.header)))] if part.header else []
        full = [row for row in rows if len(row) > max(part.places)]
        words, texts = ([row[place].strip() for row in full] for place in part.places)
        self._transcriptions = _Transcriptions(Dialect.of_transcriptions(words, texts), texts)

    def lines(self, word: str, variants: Variants) -> list[str]:
        lines = []
        for variant, probability in zip(variants, self._scale.written(variants, 4), strict=True):
            phones = self._transcriptions.written([variant])
            fields = {"word": guarded(word), "phones": guarded(phones), "count": probability}
            cells = {place: fields.get(field, "") for field, place in self._columns.items()}
            lines.append(self._row([cells.get(place, "") for place in range(self._width)]))
        return lines

    def _row(self, cells: list[str]) -> str:
        if self._separator == "\t":
            return "\t".join(cells)
        line = io.StringIO()
        csv.writer(line, delimiter=self._separator, lineterminator="").writerow(cells)
        return line.getvalue()


class _Transcriptions:
    """Phones as print has them: perhaps unspaced, and between slashes or brackets."""

    def __init__(self, dialect: Dialect, examples: list[str]) -> None:
        closing = _commonest((text[-1] for text in examples if text.endswith(("/", "]"))), "/")
        self._marks = ("[]" if closing == "]" else "//") if dialect.enclosed else ("", "")
        self._between = "" if dialect.unspaced else " "

    def written(self, variants: Variants) -> str:
        opening, closing = self._marks[0], self._marks[1]
        return ", ".join(opening + self._between.join(p.split()) + closing for p, _ in variants)


def _second_variant(headwords: list[Headword], part: Part, gap: str) -> int | None:
    """The number that marks a word's second pronunciation; None if the word is simply repeated."""
    if marks := [int(found.variant[1:-1]) for found in headwords if found.variant]:
        return min(*marks, 2)
    repeats = len({found.word for found in headwords}) < len(headwords)
    return 2 if part.format == "cmudict" and not repeats and "\t" not in gap else None


def _silences(rows: list[list[str]], numbers: int) -> list[str]:
    """MFA's further numbers for a word never heard: the usual chance of a silence after it, and
    corrections that change nothing.
    """
    if numbers < 2:
        return []
    usual = median([float(row[1]) for row in rows] or [0.5])
    return [str(round(usual, 2)), *["1.0"] * (numbers - 2)]


def _commonest(values: Iterable[T], default: T) -> T:
    return next((value for value, _ in Counter(values).most_common(1)), default)


def _caseless(word: str) -> str:
    return word.replace("İ", "i").replace("’", "'").lower()
