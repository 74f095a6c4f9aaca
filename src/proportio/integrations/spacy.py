"""A spaCy component that sets lemmas: `nlp.add_pipe("proportio_lemmatizer")`."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Self

from proportio.extras import require
from proportio.tasks.morphology import Morphology
from proportio.tasks.text.tagged import TokenLemmatizer

if TYPE_CHECKING:
    from spacy.tokens import Doc

_FILE = "lexicon.proportio"


class Lemmatizer:
    """Uses a token's part of speech when it has one. Saving it saves the whole lexicon."""

    def __init__(self, lexicon: str | None, overwrite: bool) -> None:
        self._lexicon = lexicon
        self._overwrite = overwrite

    @cached_property
    def _lemmas(self) -> TokenLemmatizer:
        # Opened late: a saved pipeline still names the file, and may be loaded where it is not.
        source = self._lexicon
        return TokenLemmatizer(Morphology.from_file(source) if source else Morphology.english())

    def __call__(self, doc: "Doc") -> "Doc":
        tokens = [token for token in doc if self._overwrite or not token.lemma]
        lemmas = self._lemmas([(token.text, token.pos_) for token in tokens])
        for token, lemma in zip(tokens, lemmas, strict=True):
            token.lemma_ = lemma or token.text
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        self._lemmas.model.save(Path(path, _FILE))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        self._lemmas = TokenLemmatizer(Morphology.from_file(Path(path, _FILE)))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        with TemporaryDirectory() as folder:
            self.to_disk(folder)
            return Path(folder, _FILE).read_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._lemmas = TokenLemmatizer(Morphology._unpickle(data, "indexed"))
        return self


def make_lemmatizer(nlp: Any, name: str, lexicon: str | None, overwrite: bool) -> Lemmatizer:
    """`lexicon` names a lexicon or a compiled file; without it, the built-in English serves."""
    return Lemmatizer(lexicon, overwrite)


require("spacy", extra="spacy").Language.factory(
    "proportio_lemmatizer",
    default_config={"lexicon": None, "overwrite": False},
    assigns=["token.lemma"],
    func=make_lemmatizer,
)
