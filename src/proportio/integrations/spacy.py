"""A spaCy component that sets lemmas: `nlp.add_pipe("proportio_lemmatizer")`."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Self

from proportio.extras import require
from proportio.learning.morphology.cells import Cell
from proportio.learning.text.tagging import shares_class
from proportio.tasks.morphology import Morphology

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token
    from spacy.training import Example

_FILE = "lexicon.proportio"


class Lemmatizer:
    """Uses the tags that a token has. Saving it saves the whole lexicon."""

    def __init__(self, lexicon: str | None, overwrite: bool, language: str | None = None) -> None:
        self._lexicon = lexicon
        self._overwrite = overwrite
        self._language = language

    @cached_property
    def _model(self) -> Morphology:
        # Opened late: a saved pipeline still names the file, and may be loaded where it is not.
        own = Morphology.from_file(self._lexicon) if self._lexicon else None
        if own is not None and not self._language:
            return own
        return Morphology.language(self._language or "en", lexicon=own)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 0.1.0 pickled the model inside a `TokenLemmatizer`."""
        if former := state.pop("_lemmas", None):
            state["_model"] = former.model
        vars(self).update({"_language": None} | state)

    def __call__(self, doc: "Doc") -> "Doc":
        words = [token for token in doc if not token.is_space]
        lemmas = self._model._lemmatizer().of_sentences(_sentences(doc))
        found = dict(zip((token.i for token in words), lemmas, strict=True))
        for token in doc:
            if self._overwrite or not token.lemma:
                token.lemma_ = found.get(token.i, token.text)
        return doc

    def score(self, examples: Iterable["Example"], **options: Any) -> dict[str, Any]:
        """`lemma_acc`, for `nlp.evaluate`."""
        from spacy.scorer import Scorer

        return Scorer.score_token_attr(examples, "lemma", **options)

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        self._model.save(Path(path, _FILE))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        self._model = Morphology.from_file(Path(path, _FILE))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        with TemporaryDirectory() as folder:
            self.to_disk(folder)
            return Path(folder, _FILE).read_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._model = Morphology._unpickle(data, "indexed")
        return self


class TokenLemmatizer:
    """Only old pickles name it."""


def _sentences(doc: "Doc") -> list[list[str | tuple[str, str, str]]]:
    sentences: list[list[str | tuple[str, str, str]]] = [[]]
    for token in doc:
        if token.is_sent_start or token.text.count("\n") > 1:
            sentences.append([])
        if not token.is_space:
            sentences[-1].append(_tagged(token))
    return sentences


def _tagged(token: "Token") -> str | tuple[str, str, str]:
    """The fine tag stands in for what is missing of the part of speech and the features."""
    pos, features = token.pos_, str(token.morph)
    if not (pos and features) and token.tag:
        fine = Cell.parse(token.tag_)
        if fine.pos and (not pos or shares_class(fine, Cell.parse(pos))):
            pos, features = pos or token.tag_, features or token.tag_
    return (token.text, pos, features) if pos or features else token.text


def make_lemmatizer(
    nlp: Any, name: str, lexicon: str | None, overwrite: bool, language: str | None = None
) -> Lemmatizer:
    """`lexicon` names a file and `language` a ready lexicon; with neither, English serves."""
    return Lemmatizer(lexicon, overwrite, language)


require("spacy", extra="spacy").Language.factory(
    "proportio_lemmatizer",
    default_config={"lexicon": None, "overwrite": False, "language": None},
    default_score_weights={"lemma_acc": 1.0},
    assigns=["token.lemma"],
    func=make_lemmatizer,
)
