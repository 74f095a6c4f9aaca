"""The answer of the tasks that also run backwards, from a tree or phones to a word."""

from dataclasses import dataclass

from proportio.learning.evidence import Evidence
from proportio.tasks.answer import Answer


@dataclass(slots=True)
class Spelling(Answer):
    word: str
    score: float
    known: bool
    evidence: Evidence

    def _values(self) -> dict[str, str]:
        return {"word": self.word}
