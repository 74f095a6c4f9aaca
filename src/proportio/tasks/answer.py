"""What the answers of all tasks share: how they, and their evidence, are shown."""

from typing import TYPE_CHECKING, Any

from proportio.algebra.proportion import Proportion
from proportio.algebra.terms import text_of
from proportio.learning.evidence import Evidence, Reason

if TYPE_CHECKING:
    from proportio.display.cards import Factors, Line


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
        evidence = [_shown(reason) for reason in self.evidence] if explain and not known else []
        return Line(
            [*self._values().values()], self.score, known, getattr(self, "tree", None), evidence
        )

    def _repr_html_(self) -> str:
        from proportio.display.cards import Card
        from proportio.display.html import card_html

        return card_html(Card("", [self._line(explain=True)]))


def factors_as_text(proportion: Proportion[Any]) -> "Factors":
    return [tuple(map(text_of, factor)) for factor in proportion.factors]


def _shown(reason: Reason) -> "Factors | str":
    on_words = isinstance(reason, Proportion) and isinstance(reason.x, str)
    return factors_as_text(reason) if isinstance(reason, Proportion) and on_words else str(reason)
