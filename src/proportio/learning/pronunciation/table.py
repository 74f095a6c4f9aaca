"""The rows of a pronunciation lexicon, and their two columns as the native core reads them."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import Self
from unicodedata import normalize

from proportio.errors import InputError, LexiconError
from proportio.learning.index import Row

Phones = tuple[str, ...]

DAMAGED = "the compiled index is damaged; build it again from its lexicon"


class Table:
    """Each row as two strings: its word, and its phones coded as one character each.

    The bytes hold the number of strings, their offsets and their UTF-8. The phones' names come
    first, and the first string is the code of them all.
    """

    def __init__(self, data: bytes | memoryview) -> None:
        self.data = data
        view = memoryview(data)
        end = 4 * (int.from_bytes(view[:4], "little") + 2)
        if end > len(view):
            raise LexiconError(DAMAGED)
        self._offsets, self._text = view[4:end].cast("I"), view[end:]
        codes = self._string(0)
        self._names = {code: self._string(i) for i, code in enumerate(codes, 1)}
        self._codes = {name: code for code, name in self._names.items()}
        self._first = 1 + len(codes)

    @classmethod
    def build(cls, rows: Iterable[Row]) -> Self:
        entries = sorted({(normalize("NFC", word), tuple(phones)): None for word, phones in rows})
        names = sorted({phone for _, phones in entries for phone in phones})
        codes = {name: chr(i) for i, name in enumerate(names, 1)}
        coded = [(word, "".join([codes[phone] for phone in phones])) for word, phones in entries]
        strings = chain(["".join(codes.values())], names, *coded)
        parts = [string.encode("utf-8", "surrogatepass") for string in strings]
        offsets = array("I", accumulate(map(len, parts), initial=0))
        return cls(b"".join([len(parts).to_bytes(4, "little"), offsets.tobytes(), *parts]))

    def __len__(self) -> int:
        return (len(self._offsets) - 1 - self._first) // 2

    def word(self, row: int) -> str:
        return self._string(self._first + 2 * row)

    def code(self, row: int) -> str:
        return self._string(self._first + 2 * row + 1)

    def row(self, row: int) -> tuple[str, Phones]:
        return self.word(row), self.decode(self.code(row))

    def encode(self, phones: Sequence[str]) -> str:
        try:
            return "".join([self._codes[phone] for phone in phones])
        except KeyError as phone:
            raise InputError(
                f"the lexicon has no phone {phone}; phones are parted by spaces"
            ) from None

    def decode(self, code: str) -> Phones:
        try:
            return tuple([self._names[symbol] for symbol in code])
        except KeyError:
            raise LexiconError(DAMAGED) from None

    def _string(self, i: int) -> str:
        try:
            start, end = self._offsets[i], self._offsets[i + 1]
            return str(self._text[start:end], "utf-8", "surrogatepass")
        except (IndexError, UnicodeDecodeError):
            raise LexiconError(DAMAGED) from None
