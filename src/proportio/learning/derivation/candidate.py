"""A word with a tree, and the steps that lead to it."""

from dataclasses import dataclass, field


@dataclass
class Candidate:
    word: str
    tree: str
    rule: int | None = None
    bases: tuple["Candidate", ...] = ()
    known: bool = False
    score: float = 0.0
    signals: list[float] = field(default_factory=list)

    @property
    def grounded(self) -> bool:
        """Whether it goes back to known words alone."""
        return self.known or (bool(self.bases) and all(base.grounded for base in self.bases))
