"""What a morphology answers with."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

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
    """The best form of a lemma for each set of tags, which may be given in any order."""

    def __init__(self, lemma: str, forms: Mapping[Cell, Inflection]) -> None:
        self.lemma = lemma
        self._forms = forms

    def __getitem__(self, tags: str) -> Inflection:
        if not isinstance(tags, str) or (cell := Cell.parse(tags)) not in self._forms:
            raise KeyError(tags)
        return self._forms[cell]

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
