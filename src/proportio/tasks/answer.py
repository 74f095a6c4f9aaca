"""What the answers of all tasks share: how they, and their evidence, are shown."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from proportio.algebra.proportion import Proportion
from proportio.algebra.terms import text_of
from proportio.learning.evidence import Citation, Evidence, Reason

if TYPE_CHECKING:
    from proportio.display.cards import Factors, Line, Quoted


class Answer:
    __slots__ = ()
    score: float
    evidence: Evidence

    def _values(self) -> dict[str, str]:
        """The answer's own fields, as the lexicon writes them."""
        raise NotImplementedError

    def _line(self, explain: bool) -> "Line":
        from proportio.display.cards import Line

        known = getattr(self, "known", False)
        evidence = shown(self.evidence) if explain and not known else []
        return Line(
            [*self._values().values()], self.score, known, getattr(self, "tree", None), evidence
        )

    def _repr_html_(self) -> str:
        from proportio.display.cards import Card
        from proportio.display.html import card_html

        return card_html(Card("", [self._line(explain=True)]))


def factors_as_text(proportion: Proportion[Any]) -> "Factors":
    return [tuple(map(text_of, factor)) for factor in proportion.factors]


def shown(evidence: Iterable[Reason]) -> "list[Quoted | str]":
    """A proportion on phones goes with the one on letters that comes before it."""
    from proportio.display.cards import Quoted

    lines: list[Quoted | str] = []
    for reason in evidence:
        last = lines[-1] if lines else None
        if not isinstance(reason, Proportion):
            lines.append(str(reason))
        elif isinstance(reason.x, str):
            lines.append(Quoted(factors_as_text(reason), _notes(reason)))
        elif isinstance(reason.x, tuple) and isinstance(last, Quoted) and not last.below:
            lines[-1] = replace(last, below=list(map(text_of, _terms(reason))))
        else:
            lines.append(str(reason))
    return lines


def _notes(proportion: Proportion[str]) -> list[str]:
    """The cell of each term, and whether it is a guess."""
    words = _terms(proportion)
    if not isinstance(proportion, Citation):
        return [""] * len(words)
    cells = [cell or "lemma" for cell in proportion.tags] if proportion.tags else [""] * len(words)
    marks = ["guessed" if word in proportion.guessed else "" for word in words]
    return [", ".join(filter(None, note)) for note in zip(cells, marks, strict=True)]


def _terms(proportion: Proportion[Any]) -> tuple[Any, ...]:
    return proportion.x, proportion.y, proportion.z, proportion.t
