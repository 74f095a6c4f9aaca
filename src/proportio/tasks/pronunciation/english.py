"""The built-in English. Its networks come trained, so its first use only counts n-grams."""

import lzma
import zlib
from pathlib import Path

from proportio.formats.compiled import container
from proportio.formats.compiled.cache import cached_as
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Entry
from proportio.learning.pronunciation.index import PronunciationIndex
from proportio.learning.pronunciation.rows import CodedRows

_DATA = Path(__file__).parents[2] / "data"

WORDS = _DATA / "english-pronunciation.tsv.xz"
LEARNED = _DATA / "english-pronunciation.learned.xz"
IPA = _DATA / "english-pronunciation.ipa.tsv"


def compiled(*, ipa: bool) -> Contents:
    stamp = zlib.crc32(b"".join(path.read_bytes() for path in (WORDS, LEARNED, IPA)))
    name, build = ("english-ipa", _in_ipa) if ipa else ("english-pronunciation", _in_arpabet)
    return cached_as(name, f"{stamp:08x}", PronunciationIndex.version, build)


def entries() -> list[Entry]:
    lines = lzma.decompress(WORDS.read_bytes()).decode().splitlines()
    return [tuple(line.split("\t")) for line in lines]


def _in_arpabet() -> Contents:
    listed = entries()
    rows = CodedRows.build((word, phones.split()) for word, phones in listed)
    learned = container.parse(lzma.decompress(LEARNED.read_bytes()), LEARNED.name)
    index = PronunciationIndex({**rows.sections, **learned.sections})
    return Contents(Entries.pack("pronunciation", listed), index.version, index.sections())


def _in_ipa() -> Contents:
    """Each phone has a symbol of its own, so all that was learned stays as it is."""
    arpabet = compiled(ipa=False)
    symbols = dict(line.split("\t") for line in IPA.read_text("utf-8").splitlines())
    listed = (
        (word, " ".join([symbols[phone] for phone in phones.split()]))
        for word, phones in arpabet.entries
    )
    sections = {**arpabet.sections, **CodedRows(arpabet.sections).renamed(symbols).sections}
    return Contents(Entries.pack("pronunciation", listed), arpabet.index_version, sections)
