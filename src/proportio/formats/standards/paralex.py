"""The forms of a Paralex lexicon, read in the light of its other tables."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from proportio.errors import InputError
from proportio.formats.fields import DEFECTIVE
from proportio.formats.pos import with_pos
from proportio.formats.reading import DASHES, MISSING, Part, Record, warn
from proportio.formats.standards import ipa
from proportio.formats.tables.columns import plain
from proportio.learning.morphology.cells import Cell

NO_FORM = (DEFECTIVE, MISSING)
"""How a table says that a cell is defective, or that its form is not known."""

_NOT_FORMS = {"", *NO_FORM, *DASHES}

Row = Mapping[str, str]
"""The cells of a row by the `plain` names of their columns."""


class Resource(NamedTuple):
    """A table of a package."""

    name: str
    header: Sequence[Any]
    records: Iterable[Record]
    encoding: Callable[[], str] | None = None


@dataclass(frozen=True)
class Context:
    """What the rest of a package says. A table of forms can do without it."""

    lexemes: Mapping[str, Row] = field(default_factory=dict)
    cells: Mapping[str, Row] = field(default_factory=dict)
    frequencies: Mapping[tuple[str, str, str], float] = field(default_factory=dict)
    """By form, lexeme and cell, of which a count leaves empty those that it sums over."""
    pos: str = ""


class _Form(NamedTuple):
    formid: str
    lexeme: str
    cell: str
    orthform: str
    phonform: str
    pos: str
    frequency: str
    defectivenesstag: str


def recognizes(header: Sequence[Any]) -> bool:
    names = set(map(plain, header))
    return {"lexeme", "cell"} <= names and bool({"orthform", "phonform"} & names)


def parts(tables: Sequence[Resource], kind: str | None, context: Context) -> list[Part]:
    """The entries of each table. They are read whole first, as a cell's tags depend on the rest."""
    read = [list(_forms(table)) for table in tables]
    forms = [form for rows in read for _, form in rows if not isinstance(form, InputError)]
    kind = "pronunciation" if kind == "pronunciation" else "morphology"
    spelled = any(form.orthform not in _NOT_FORMS for form in forms)
    spoken = not spelled and any(form.phonform not in _NOT_FORMS for form in forms)
    lemmas = {f.lexeme: context.lexemes.get(f.lexeme, {}).get("label") or f.lexeme for f in forms}
    if spoken and kind == "morphology":
        lemmas = _citation_forms(tables[0].name, forms, lemmas)
    tags = _tags({form.cell for form in forms}, context)
    counts = _Counts(forms, context)

    def records(rows: Iterable[tuple[int, _Form | InputError]]) -> Iterator[Record]:
        for line, form in rows:
            if isinstance(form, InputError):
                yield line, form
            elif kind == "morphology":
                word = form.phonform if spoken else form.orthform
                word = word or DEFECTIVE * bool(form.defectivenesstag)
                cell = tags[form.cell] and with_pos(_pos(form, context), tags[form.cell])
                yield line, (lemmas[form.lexeme], word, cell, *counts.of(form))
            elif {form.orthform, form.phonform}.isdisjoint(_NOT_FORMS):
                yield line, (form.orthform, form.phonform, *counts.of(form))

    names = {"lemma": "lexeme", "form": "phonform" if spoken else "orthform", "tags": "cell"}
    if kind == "pronunciation":
        names = {"word": "orthform", "phones": "phonform"}
    names |= {"pos": "pos", "count": "frequency"}
    found = []
    for table, rows in zip(tables, read, strict=True):
        header = list(map(plain, table.header))
        columns = {role: header.index(name) for role, name in names.items() if name in header}
        part = Part(table.name, kind, records(rows), counted=counts.given, format="paralex")
        found.append(part._replace(columns=columns, header=table.header, encoding=table.encoding))
    return found


class _Counts:
    """The count of each form: its own, or else a share of that of its cell or of its lexeme."""

    def __init__(self, forms: Sequence[_Form], context: Context) -> None:
        self._own = any(form.frequency for form in forms)
        self._totals = context.frequencies
        # The levels are never mixed, as the count of a lexeme holds those of its forms.
        levels = {tuple(map(bool, key)) for key in self._totals}
        self._level = max(levels, default=(False, False, False))
        self.given = self._own or any(self._level[:2])
        shared = (form for form in forms if {form.orthform, form.phonform} - _NOT_FORMS)
        self._sharers = Counter(map(self._key, shared) if self._totals else ())

    def of(self, form: _Form) -> list[Any]:
        if self._own or not self.given:
            return [form.frequency] * self.given
        key = self._key(form)
        return [self._totals.get(key, 0) / max(1, self._sharers[key])]

    def _key(self, form: _Form) -> tuple[str, str, str]:
        by_form, by_lexeme, by_cell = self._level
        return (
            form.formid if by_form else "",
            form.lexeme if by_lexeme else "",
            form.cell if by_cell else "",
        )


def _forms(table: Resource) -> Iterator[tuple[int, _Form | InputError]]:
    names = list(map(plain, table.header))
    places = [names.index(name) if name in names else None for name in _Form._fields]
    for line, cells in table.records:
        if isinstance(cells, InputError):
            yield line, cells
        elif len(cells) != len(names):
            yield line, InputError(f"expected {len(names)} columns, found {len(cells)}")
        else:
            yield line, _Form._make(["" if at is None else str(cells[at]).strip() for at in places])


def _pos(form: _Form, context: Context) -> str:
    lexeme, cell = context.lexemes.get(form.lexeme, {}), context.cells.get(form.cell, {})
    return form.pos or lexeme.get("pos") or cell.get("pos") or context.pos


def _tags(cells: set[str], context: Context) -> dict[str, str]:
    """The UniMorph tags of each cell, or else its values: `prs.1.sg` gives `prs;1;sg`.

    Tags have no order, so cells that would fall together keep their identifiers as a tag.
    """
    mapped = {cell: context.cells.get(cell, {}).get("unimorph", "") for cell in cells}
    mapped = {cell: tags for cell, tags in mapped.items() if tags not in _NOT_FORMS}
    tags = {cell: mapped.get(cell) or cell.replace(".", ";") for cell in cells}
    uses = Counter(map(Cell.parse, tags.values()))
    for cell in cells:
        if uses[Cell.parse(tags[cell])] > 1:
            tags[cell] = f"{mapped[cell]};{cell}" if cell in mapped else cell
    return tags


def _citation_forms(name: str, forms: Sequence[_Form], labels: dict[str, str]) -> dict[str, str]:
    """Lemmas for a lexicon that has only sounds, with spaces between them as in its forms."""
    paradigms: dict[str, dict[str, str]] = defaultdict(dict)
    lemmas: dict[str, str] = {}
    for form in forms:
        if form.phonform not in _NOT_FORMS:
            paradigms[form.lexeme].setdefault(form.cell, form.phonform)
            if form.phonform.replace(" ", "") == labels[form.lexeme].replace(" ", ""):
                lemmas.setdefault(form.lexeme, form.phonform)
    if not any(" " in form.phonform for form in forms):
        return labels
    if 2 * len(lemmas) > len(paradigms):  # the labels are themselves transcriptions
        return {key: lemmas.get(key) or " ".join(ipa.cut(label)) for key, label in labels.items()}
    cited = Counter(form.cell for form in forms if lemmas.get(form.lexeme) == form.phonform)
    sizes = Counter(cell for paradigm in paradigms.values() for cell in paradigm)
    citation = max(sizes, key=lambda cell: (cited[cell], 2 * sizes[cell] > len(paradigms)))
    warn(f"{name}: there are no spellings, so each lexeme goes by its sounds in {citation!r}")
    for lexeme, paradigm in paradigms.items():
        lemmas[lexeme] = paradigm.get(citation) or next(iter(paradigm.values()))
    return labels | lemmas
