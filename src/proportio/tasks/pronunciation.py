"""From spelling to phones and back, from a lexicon of (word, phones) entries."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self, cast

from proportio.algebra.words import Words
from proportio.formats.fields import clean_phones
from proportio.learning.batch import stream
from proportio.learning.engine import Method
from proportio.learning.evidence import Evidence
from proportio.learning.index import Row
from proportio.learning.policy.selection import Selection
from proportio.learning.pronunciation.directions import Pronouncer
from proportio.learning.pronunciation.index import PronunciationIndex
from proportio.tasks.answer import Answer
from proportio.tasks.spelling import Spelling
from proportio.tasks.task import Entry, Task


@dataclass(slots=True)
class Transcription(Answer):
    """Phones parted by spaces. `unseen` lists the characters that the lexicon cannot read."""

    phones: str
    score: float
    known: bool
    evidence: Evidence
    unseen: tuple[str, ...] = ()

    def _values(self) -> dict[str, str]:
        return {"phones": self.phones}


class Pronunciation(Task):
    """A lexicon of (word, phones) entries, which also answers for the words it lacks.

    Queries return the answers that the model stands behind, best first. With `top`, they return
    that many of the best instead; `min_score` drops the weak ones. A batch yields one list for
    each query, lazily and in order; a bad query yields an empty list with an `error`.
    """

    _kind = "pronunciation"
    _structures = (Words(), Words())
    _index_type = PronunciationIndex

    @classmethod
    def english(cls, *, method: Method = "indexed") -> Self:
        """The built-in lexicon, from CMUdict: American English in ARPAbet, with stress."""
        return cls._built_in("english-pronunciation.tsv.xz", method=method)

    def pronounce(
        self, word: str, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Transcription]:
        """The phones of `word`. If none of it can be read, they are empty and score 0."""
        return self._pronounce([word], Selection(top, min_score))[0]

    def pronounce_batch(
        self,
        words: Iterable[str],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Transcription]]:
        """Pronounce many words."""
        return stream(partial(self._pronounce, selection=Selection(top, min_score)), words, threads)

    def spell(
        self, phones: str | Sequence[str], *, top: int | None = None, min_score: float = 0.0
    ) -> list[Spelling]:
        """The words that sound like `phones`, given as a list or parted by spaces."""
        return self._spell([phones], Selection(top, min_score))[0]

    def spell_batch(
        self,
        queries: Iterable[str | Sequence[str]],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Spelling]]:
        """Spell many sequences of phones."""
        return stream(partial(self._spell, selection=Selection(top, min_score)), queries, threads)

    @classmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        return ((word, tuple(phones.split())) for word, phones in entries)

    @staticmethod
    def _family(row: Row) -> Hashable:
        # These lexicons name no lemmas, but related words tend to begin alike.
        return cast(str, row[0][:3])

    def _pronounce(self, queries: list[str], selection: Selection) -> list[list[Transcription]]:
        words, engine = list(map(self._query, queries)), self._engine
        found = engine.answer([(word, None) for word in words], selection)
        # The classic method stays silent on a word with an unseen symbol.
        reader = (
            cast(PronunciationIndex, engine.index).direction(Pronouncer) if engine.indexed else None
        )
        results = []
        for word, answers in zip(words, found, strict=True):
            unseen = reader.unseen(word) if reader else ()
            each = [Transcription(" ".join(r[1]), p, k, e, unseen) for r, p, k, e in answers]
            if reader and not each and not selection.min_score:
                each = [Transcription("", 0.0, False, Evidence(tuple), unseen)]
            results.append(each)
        return results

    def _spell(
        self, queries: list[str | Sequence[str]], selection: Selection
    ) -> list[list[Spelling]]:
        rows = [(None, tuple(clean_phones(phones).split())) for phones in queries]
        found = self._engine.answer(rows, selection)
        return [[Spelling(r[0], p, k, e) for r, p, k, e in answers] for answers in found]
