"""The rows of a pronunciation lexicon, with each phone coded as one character for the core."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from typing import Self
from unicodedata import normalize

from proportio.errors import InputError, LexiconError
from proportio.learning.index import Counts, Row, Sections

Phones = tuple[str, ...]

DAMAGED = "the compiled index is damaged; build it again from its lexicon"


class Strings:
    """Strings in flat bytes: how many there are, their offsets, and their UTF-8."""

    def __init__(self, data: bytes | memoryview) -> None:
        view = memoryview(data)
        end = 4 * (int.from_bytes(view[:4], "little") + 2)
        if end > len(view):
            raise LexiconError(DAMAGED)
        self._offsets, self._text = view[4:end].cast("I"), view[end:]

    @staticmethod
    def pack(strings: Iterable[str]) -> bytes:
        parts = [string.encode("utf-8", "surrogatepass") for string in strings]
        offsets = array("I", accumulate(map(len, parts), initial=0))
        return b"".join([len(parts).to_bytes(4, "little"), offsets.tobytes(), *parts])

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, i: int) -> str:
        try:
            start, end = self._offsets[i], self._offsets[i + 1]
            return str(self._text[start:end], "utf-8", "surrogatepass")
        except (IndexError, UnicodeDecodeError):
            raise LexiconError(DAMAGED) from None

    def all(self) -> list[str]:
        return [self[i] for i in range(len(self))]


class CodedRows:
    """Row i is `words[i]` and `codes[i]`. The phone `names[n]` has the code `chr(n)`, from 1 on."""

    SECTIONS = "words", "codes", "phones", "letters", "counts"

    def __init__(self, sections: Sections) -> None:
        if not all(name in sections for name in self.SECTIONS):
            raise LexiconError(DAMAGED)
        self.sections = {name: sections[name] for name in self.SECTIONS}
        self.words, self.codes = Strings(sections["words"]), Strings(sections["codes"])
        self.names = Strings(sections["phones"]).all()
        self.letters = Strings(sections["letters"])[0]
        if len(self.words) != len(self.codes) or len(sections["counts"]) not in (0, 8 * len(self)):
            raise LexiconError(DAMAGED)
        self._counts = memoryview(sections["counts"]).cast("d")
        self._codes = {name: chr(n) for n, name in enumerate(self.names) if n}

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        counted = {(normalize("NFC", row[0]), tuple(row[1])): row for row in rows}
        entries = sorted(counted)
        names = ["", *sorted(set(chain.from_iterable(phones for _, phones in entries)))]
        code = {name: chr(n) for n, name in enumerate(names)}.__getitem__
        words = [word for word, _ in entries]
        numbers = [counts.get(counted[entry], 0.0) for entry in entries] if counts else []
        sections = {
            "words": Strings.pack(words),
            "codes": Strings.pack(["".join(map(code, phones)) for _, phones in entries]),
            "phones": Strings.pack(names),
            "letters": Strings.pack(["".join(sorted(set("".join(words))))]),
            "counts": array("d", numbers).tobytes(),
        }
        return cls(sections)

    def renamed(self, names: Mapping[str, str]) -> Self:
        """The same rows, with a name of its own for each phone."""
        phones = Strings.pack(name and names[name] for name in self.names)
        return type(self)({**self.sections, "phones": phones})

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, row: int) -> tuple[str, Phones]:
        return self.words[row], self.decode(self.codes[row])

    def count(self, row: int) -> float:
        """How common a row is; 0 if the lexicon does not say."""
        return self._counts[row] if row < len(self._counts) else 0.0

    def encode(self, phones: Sequence[str]) -> str:
        try:
            return "".join([self._codes[phone] for phone in phones])
        except KeyError as phone:
            raise InputError(
                f"the lexicon has no phone {phone}; phones are parted by spaces"
            ) from None

    def decode(self, code: str) -> Phones:
        try:
            return tuple([self.names[ord(symbol)] for symbol in code])
        except IndexError:
            raise LexiconError(DAMAGED) from None
