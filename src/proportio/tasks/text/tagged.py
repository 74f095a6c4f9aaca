"""Lemmas for running text, whose tokens may carry a part of speech of Universal Dependencies."""

from collections.abc import Iterator, Sequence

from proportio.formats.standards.ud import pos_names
from proportio.learning.morphology.cells import Cell
from proportio.tasks.morphology import Morphology
from proportio.tasks.morphology.answers import Analysis

_OPEN_CLASSES = "NOUN", "VERB", "ADJ", "ADV"


class TokenLemmatizer:
    def __init__(self, model: Morphology, *, threads: int = 1) -> None:
        self.model = model
        self._threads = threads
        self._tags = {tag for cell in map(Cell.parse, model.cells) for tag in (*cell, cell.head)}
        # A lexicon with tags of its own making cannot be steered by a part of speech.
        self._steerable = any(map(self._pos, _OPEN_CLASSES))

    def __call__(self, tokens: Sequence[tuple[str, str]]) -> Iterator[str | None]:
        """A lemma for each (form, UPOS), or None if the form is not a word that can be asked."""
        queries = [(form, self._pos(upos)) for form, upos in tokens]
        found = self.model.analyze_batch(queries, top=1, threads=self._threads)
        for (form, upos), analyses in zip(tokens, found, strict=True):
            yield self._choose(form, upos, analyses[0]) if analyses else None

    def _pos(self, upos: str) -> str | None:
        return next((name for name in pos_names(upos) if name in self._tags), None)

    def _choose(self, form: str, upos: str, best: Analysis) -> str:
        if not any(map(str.isalpha, form)):
            return best.lemma if best.known else form
        if upos == "PROPN" and self._pos(upos) != upos:
            # Most names that look inflected are not: Jobs, Wales.
            return best.lemma if best.known and best.lemma[0] == form[0] else form
        if self._steerable and pos_names(upos) and not self._pos(upos):
            # A class that the lexicon leaves out, such as determiners: "this" is no plural.
            return form.lower() if len(form) > 1 or upos != "PRON" else form
        return best.lemma
