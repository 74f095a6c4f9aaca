"""From spelling to phones and back, from a lexicon of (word, phones) entries."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from typing import Self, cast

from proportio.algebra.words import Words
from proportio.errors import InputError
from proportio.formats.fields import clean_phones
from proportio.formats.streams.atomic import FilePath
from proportio.learning.batch import Failure, stream
from proportio.learning.engine import Method
from proportio.learning.index import Row
from proportio.learning.policy.selection import Selection
from proportio.learning.pronunciation.index import PronunciationIndex
from proportio.learning.pronunciation.pronouncer import Pronouncer
from proportio.tasks.pronunciation import english
from proportio.tasks.pronunciation.transcription import Transcription
from proportio.tasks.spelling import Spelling
from proportio.tasks.task import Entry, Task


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
    def english(cls, *, method: Method = "indexed", ipa: bool = False) -> Self:
        """The built-in lexicon, from CMUdict: American English with stress, in ARPAbet or `ipa`."""
        return cls._of(english.compiled(ipa=ipa), method)

    def pronounce(
        self, word: str, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Transcription]:
        """The phones of `word`. If none of it can be read, that is an `InputError`."""
        (found,) = self._pronounce([word], Selection(top, min_score))
        if isinstance(found, Failure):
            raise found.error
        return found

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

    def write_dictionary(
        self,
        path: FilePath,
        words: str | Iterable[str],
        *,
        like: FilePath | None = None,
        extend: bool = False,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
        encoding: str | None = None,
    ) -> dict[str, str]:
        """Write the `words` that the dictionary `like` lacks, in its format. One string is a text.

        With `extend`, that dictionary's own lines come first. Without `like`, the dictionary is
        this lexicon, as TSV. Returns the words that were not written, each with the reason.
        """
        from proportio.formats.reading import Options
        from proportio.tasks.pronunciation.extension import Extension

        extension = Extension(self._entries, like, Options(kind=self._kind, encoding=encoding))
        listed, text = ((), words) if isinstance(words, str) else (words, "")
        pronounce = partial(self.pronounce_batch, top=top, min_score=min_score, threads=threads)
        extension.add(listed, text, pronounce)
        extension.write(path, whole=extend)
        return extension.failures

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
        if not engine.indexed:  # the classic method stays silent on a word with an unseen symbol
            return [
                [Transcription(" ".join(r[1]), p, k, e) for r, p, k, e in each] for each in found
            ]
        reader = cast(PronunciationIndex, engine.index).direction(Pronouncer)
        results: list[list[Transcription]] = []
        for word, answers in zip(words, found, strict=True):
            unseen = reader.unseen(word)
            if answers or (selection.min_score and reader.rank([word], 1)[0].targets):
                results.append(
                    [Transcription(" ".join(r[1]), p, k, e, unseen) for r, p, k, e in answers]
                )
            else:
                cause = f"; no entry has {' '.join(unseen)}" if unseen else ""
                results.append(Failure(InputError(f"nothing to pronounce in {word!r:.60}{cause}")))
        return results

    def _spell(
        self, queries: list[str | Sequence[str]], selection: Selection
    ) -> list[list[Spelling]]:
        rows = [(None, tuple(clean_phones(phones).split())) for phones in queries]
        found = self._engine.answer(rows, selection)
        return [[Spelling(r[0], p, k, e) for r, p, k, e in answers] for answers in found]
