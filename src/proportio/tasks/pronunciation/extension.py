"""The round trip: from a dictionary and some words to the entries that the dictionary lacks."""

from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path

from proportio.errors import InputError
from proportio.formats.compiled.entries import Entries
from proportio.formats.extending import DictionaryFile, Variants
from proportio.formats.reading import Options
from proportio.formats.streams.atomic import FilePath, write_atomically
from proportio.learning.batch import Failure
from proportio.learning.policy.pronunciation import DOUBTFUL
from proportio.tasks.pronunciation.transcription import Transcription
from proportio.tasks.pronunciation.vocabulary import words_of_list, words_of_text

_COMPRESSORS = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}

Pronounce = Callable[[list[str]], Iterable[list[Transcription]]]


class Extension:
    """New entries for the dictionary in the file `like`, or else for one of the `entries`."""

    def __init__(self, entries: Entries, like: FilePath | None, options: Options) -> None:
        if like == "-":
            raise InputError("the dictionary must be a file, since its lines are read again")
        self._like = like
        self._file = DictionaryFile.read(like, options) if like else DictionaryFile.of(entries)
        self.added: dict[str, bytes] = {}
        self.failures: dict[str, str] = {}
        self.doubtful = 0

    def add(self, listed: Iterable[str], text: str, pronounce: Pronounce) -> None:
        """Pronounces the missing words of a list and of a text."""
        words = words_of_list(listed, self._file, phrases=self._file.has_phrases)
        words += words_of_text(text, self._file)
        missing = self._missing(words)
        for word, answers in zip(missing, pronounce(missing), strict=True):
            try:
                self.added[word] = self._file.entry(word, _variants(answers))
                self.doubtful += answers[0].score < DOUBTFUL
            except InputError as error:
                self.failures[word] = str(error)

    def parts(self, *, whole: bool) -> list[bytes]:
        return [self._file.opening(whole=whole), *self.added.values()]

    def check_target(self, path: FilePath) -> None:
        """For a file that will not hold the dictionary's own lines."""
        if self._like and Path(path).exists() and Path(path).samefile(self._like):
            raise InputError(f"writing to {path} would lose the dictionary; name another file")

    def write(self, path: FilePath, *, whole: bool) -> None:
        if not (whole and self._file.is_own):
            self.check_target(path)
        parts = self.parts(whole=whole)
        if module := _COMPRESSORS.get(Path(path).suffix):
            timeless = {"mtime": 0} if module == "gzip" else {}
            parts = [import_module(module).compress(b"".join(parts), **timeless)]
        write_atomically(path, parts)

    def _missing(self, words: list[str]) -> list[str]:
        """Each once. A word that also comes in small letters has capitals only by its place."""
        first: dict[str, str] = {}
        for word in words:
            key = self._file.headword(word).lower()
            if word not in self._file and (key not in first or word.islower()):
                first[key] = word
        return list(first.values())


def _variants(answers: list[Transcription]) -> Variants:
    if isinstance(answers, Failure):
        raise answers.error
    if not answers:
        raise InputError("no pronunciation is likely enough")
    if answers[0].unseen:
        raise InputError(f"no entry has {' '.join(answers[0].unseen)}")
    return [(answer.phones, answer.score) for answer in answers]
