"""What a morphology answers with."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Self

from proportio.learning.evidence import Evidence
from proportio.learning.morphology.cells import Cell
from proportio.tasks.answer import Answer


@dataclass(slots=True)
class Analysis(Answer):
    lemma: str
    tags: str
    score: float
    known: bool
    evidence: Evidence

    def _values(self) -> dict[str, str]:
        return {"lemma": self.lemma, "tags": self.tags}


@dataclass(slots=True)
class Inflection(Answer):
    form: str
    score: float
    known: bool
    evidence: Evidence

    def _values(self) -> dict[str, str]:
        return {"form": self.form}


@dataclass(slots=True)
class Suspect(Answer):
    """An entry, and the form that the rest of the lexicon expects in its place."""

    entry: tuple[str, str, str]
    suggestion: str
    score: float
    evidence: Evidence

    def _values(self) -> dict[str, str]:
        lemma, form, tags = self.entry
        return {"lemma": lemma, "form": form, "tags": tags, "suggestion": self.suggestion}


class Paradigm(Mapping[str, Inflection]):
    """The best form of a lemma for each set of tags, in any order or notation."""

    _others: Mapping[Cell, Sequence[Inflection]] = MappingProxyType({})

    def __init__(self, lemma: str, forms: Mapping[Cell, Inflection]) -> None:
        self.lemma = lemma
        self._forms = forms

    @classmethod
    def _of(cls, lemma: str, variants: Mapping[Cell, Sequence[Inflection]]) -> Self:
        table = cls(lemma, {cell: found[0] for cell, found in variants.items()})
        table._others = {cell: found[1:] for cell, found in variants.items()}
        return table

    def __getitem__(self, tags: str) -> Inflection:
        return self._forms[self._cell(tags)]

    def variants(self, tags: str) -> list[Inflection]:
        """Every form of the cell, the usual one first."""
        return [self[tags], *self._others.get(self._cell(tags), ())]

    def _cell(self, tags: object) -> Cell:
        if isinstance(tags, str):
            if (asked := Cell.parse(tags)) in self._forms:
                return asked
            for cell in self._forms:
                if asked.meaning in (cell.meaning, cell.meaning - {cell.pos}):
                    return cell
        raise KeyError(tags)

    def __iter__(self) -> Iterator[str]:
        return (cell.text for cell in self._forms)

    def __len__(self) -> int:
        return len(self._forms)

    def __repr__(self) -> str:
        return f"Paradigm({self.lemma!r}, { {tags: found.form for tags, found in self.items()} })"

    def _repr_html_(self) -> str:
        from proportio.display.cards import Card, Line
        from proportio.display.html import card_html

        lines = [Line([tags, found.form], found.score, found.known) for tags, found in self.items()]
        return card_html(Card(self.lemma, lines))
