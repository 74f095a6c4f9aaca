"""The answer of `pronounce`."""

from dataclasses import dataclass

from proportio.learning.evidence import Evidence
from proportio.tasks.answer import Answer


@dataclass(slots=True)
class Transcription(Answer):
    """Phones parted by spaces. `unseen` lists the letters and signs that were passed over."""

    phones: str
    score: float
    known: bool
    evidence: Evidence
    unseen: tuple[str, ...] = ()

    def _values(self) -> dict[str, str]:
        return {"phones": self.phones}
