"""Whether entries look like their kind. A reader takes any file that has enough columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from proportio.errors import LexiconError
from proportio.formats.fields import DEFECTIVE, Entry
from proportio.formats.reading import Options, Part, warn
from proportio.formats.standards.dictionary import FRACTION
from proportio.formats.tables.columns import how_to_choose
from proportio.formats.tables.pairs import are_related

_JUDGED = 2000
"""Entries by which a file is judged, however long it is."""

_FEW, _MANY = 8, 20
"""Entries that it takes to doubt how words look, and how often they repeat."""

_LEAF = re.compile(r"([^\s()]+)\s*\)")


class _Doubt(NamedTuple):
    seen: str
    remedy: str = ""
    certain: bool = False


def plausible(part: Part, entries: Iterator[Entry], options: Options) -> Iterator[Entry]:
    """The `entries` of `part`, after a warning or a refusal if they seem to be misread."""
    first = list(islice(entries, _JUDGED))
    sample = [entry for entry in dict.fromkeys(first) if entry[-2:-1] != (DEFECTIVE,)]
    judge = _JUDGES.get(part.kind) if sample and not options.blank_forms else None
    if judge and (doubt := judge(sample)):
        remedy = doubt.remedy or f"if the columns are mistaken, {how_to_choose(part.kind)}"
        message = (
            f"{part.name}: {doubt.seen}, as in {sample[len(sample) // 2]!r:.120}; {remedy}. "
            "`proportio inspect` shows how a file is read"
        )
        # The user's own word on the layout is never overruled.
        if doubt.certain and not (options.columns or options.format or part.header):
            raise LexiconError(message)
        warn(message)
    return chain(first, entries)


def _morphology(entries: Sequence[Entry]) -> _Doubt | None:
    lemmas, forms, cells = zip(*entries, strict=True)
    if _most([bool(FRACTION.fullmatch(tags)) and tags.startswith("0.") for tags in cells]):
        return _Doubt("the tags are fractions", certain=True)
    if _most([_is_number(form) and not _is_number(lemma) for lemma, form, _ in entries]):
        return _Doubt("the forms are numbers")
    if len(entries) >= _FEW and 4 * _count_related(entries) < len(entries):
        return _Doubt("the forms share nothing with their lemmas")
    if len(entries) < _MANY:
        return None
    if len(set(lemmas)) > 1.5 * len(set(forms)):
        remedy = "if the forms come first, give --columns form,lemma,tags"
        return _Doubt("there are many more lemmas than forms", remedy)
    tags = [tag for cell in cells for tag in cell.split(";")]
    if len(set(lemmas)) >= _FEW and len(set(tags)) > 0.9 * len(tags):
        return _Doubt("the tags hardly ever repeat")
    return None


def _pronunciation(entries: Sequence[Entry]) -> _Doubt | None:
    spoken = [phones.split() for _, phones in entries]
    phones = list(chain.from_iterable(spoken))
    if _most([all(map(_is_number, each)) for each in spoken]):
        return _Doubt("the phones are numbers", certain=_most([len(s) == 1 for s in spoken]))
    if fraction := next(filter(FRACTION.fullmatch, phones), None):
        return _Doubt(f"the number {fraction} stands among the phones")
    long = [len(phones.split()) == 1 for word, phones in entries if len(word) > 2]
    if len(long) > 2 and _most(long):
        remedy = "part the phones by spaces, or give --format ipa-dict to have them cut apart"
        return _Doubt("each word has a single phone", remedy)
    if len(entries) >= _FEW and _most([sum(map(str.isalpha, phone)) > 3 for phone in phones], 0.4):
        return _Doubt("the phones look like words")
    return None


def _derivation(entries: Sequence[Entry]) -> _Doubt | None:
    related = sum(are_related(word, "".join(_LEAF.findall(tree))) for word, tree in entries)
    if len(entries) >= _FEW and 4 * related < len(entries):
        return _Doubt("the words share nothing with the leaves of their trees")
    return None


_JUDGES: dict[str, Callable[[Sequence[Entry]], _Doubt | None]] = {
    "morphology": _morphology,
    "pronunciation": _pronunciation,
    "derivation": _derivation,
}


def _count_related(entries: Sequence[Entry]) -> int:
    """The forms that are like their lemma or, as a lemma may be a mere label, like a sister."""
    last: dict[str, str] = {}
    related = 0
    for lemma, form, _ in entries:
        sister, last[lemma] = last.get(lemma, form), form
        related += are_related(lemma, form) or (sister != form and are_related(sister, form))
    return related


def _is_number(text: str) -> bool:
    return text.isdecimal() or bool(FRACTION.fullmatch(text))


def _most(flags: Sequence[bool], share: float = 0.8) -> bool:
    return sum(flags) > share * len(flags)
