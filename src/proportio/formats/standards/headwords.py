"""What field dictionaries share: a headword, with a part of speech, variants and some forms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from proportio.formats.pos import with_pos
from proportio.formats.reading import Options, Part, Record
from proportio.formats.tables import notation
from proportio.formats.tables.likeness import are_related
from proportio.learning.morphology.cells import UNTAGGED


@dataclass
class Headword:
    line: int
    lemma: str
    pos: str = ""
    forms: list[tuple[str, str]] = field(default_factory=list)
    """Each with its label. A variant of the headword has none."""
    others: dict[str, str] = field(default_factory=dict)
    """The fields that the standard leaves to the user, which may hold forms too."""

    def tags(self, label: str) -> str:
        return str(with_pos(self.pos, label)) or UNTAGGED


def related_fields(headwords: Sequence[Headword]) -> set[str]:
    """Those of the other fields whose content is like the headwords."""
    lemmas = [headword.lemma for headword in headwords]
    names = {name for headword in headwords for name in headword.others}
    return {n for n in names if are_related(lemmas, [h.others.get(n, "") for h in headwords])}


def part(
    name: str, format: str, headwords: Sequence[Headword], fields: set[str], options: Options
) -> Part:
    """The entries of `headwords`. Their other `fields` are cells too."""
    for headword in headwords:
        headword.forms += [item for item in headword.others.items() if item[0] in fields]
    # An affix is no word, but a bound stem may have a paradigm.
    words = [h for h in headwords if h.lemma and (h.forms or h.lemma.strip("-=") == h.lemma)]
    labels: dict[str, dict[str, None]] = defaultdict(dict)
    for word in words:
        labels[word.pos].update((label, None) for label, _ in word.forms if label)
    cells = [Headword(0, "", pos).tags(label) for pos in labels for label in ["", *labels[pos]]]
    records = (
        record
        for word in words
        for record in _records(word, labels[word.pos], with_gaps=options.blank_forms)
    )
    return Part(name, "morphology", records, cells=cells, format=format)


def _records(word: Headword, labels: Iterable[str], *, with_gaps: bool) -> Iterator[Record]:
    """A gap is a cell that other words with the same part of speech fill."""
    yield word.line, (word.lemma, word.lemma, word.tags(""))
    for label in ["", *labels]:
        texts = (text for own, text in word.forms if own == label)
        forms = [form for text in texts for form in notation.read(text, word.lemma).forms]
        for form in forms or [""] * (with_gaps and bool(label)):
            yield word.line, (word.lemma, form, word.tags(label))
