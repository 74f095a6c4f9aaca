"""Lemmas for a stream of tokens. Plain text, CoNLL-U and spaCy all come through here."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from itertools import chain, islice
from numbers import Real
from typing import TYPE_CHECKING, Any

from proportio._core.text import Memory, are_strings
from proportio.errors import InputError
from proportio.formats.fields import is_missing
from proportio.learning.engine import Engine
from proportio.learning.morphology.cells import Cell
from proportio.learning.orthography import is_shouted
from proportio.learning.policy.lookup import LONGEST_ACRONYM
from proportio.learning.policy.text import REMEMBERED
from proportio.learning.tags import split
from proportio.learning.text.choice import Chooser
from proportio.learning.text.word import Word
from proportio.tasks.text.sentences import REACH, opens

if TYPE_CHECKING:
    from proportio.tasks.text.tokenizer import Tokenizer

_CHUNK = 4096


class Lemmatizer:
    """A token's lemma depends on the few tokens around it, and never on how they were batched."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._chooser = Chooser(engine)
        self._anywhere = _Memory(self._chooser.anywhere)
        self._inside = _Memory(partial(self._chooser.of_capitalized, opens=False))
        self._opening = _Memory(partial(self._chooser.of_capitalized, opens=True))
        self._lemma = lru_cache(REMEMBERED)(self._chooser.lemma)

    @cached_property
    def tokenizer(self) -> "Tokenizer":
        from proportio.tasks.text.tokenizer import Tokenizer

        return Tokenizer(self._chooser.entries)

    def lemmas(self, tokens: Iterable[Any]) -> Iterator[str]:
        """One for each token. A blank or missing one passes through, and ends a sentence."""
        if isinstance(tokens, str):
            raise InputError("a batch takes a list of tokens; lemmatize_text takes one string")
        return chain.from_iterable(self._chunks(iter(tokens)))

    def of_sentences(self, sentences: Iterable[Iterable[Any]]) -> Iterator[str]:
        """The lemmas of all their tokens in turn."""
        tokens = chain.from_iterable(chain(sentence, [None]) for sentence in sentences)
        return (lemma for lemma in self.lemmas(tokens) if lemma is not None)

    def _chunks(self, tokens: Iterator[Any]) -> Iterator[Iterable[str]]:
        window: list[Any] = [""]
        done = 1
        while True:
            full = len(window) + _CHUNK
            window.extend(islice(tokens, _CHUNK))
            if is_last := len(window) < full:
                window.append("")
            # The last token waits for the next chunk, which has its neighbour.
            yield islice(self._in_context(window), done, len(window) - 1)
            if is_last:
                return
            window = window[-REACH - 2 :]
            done = len(window) - 1

    def _in_context(self, tokens: list[Any]) -> list[Any]:
        """The lemmas of `tokens`, of which the first and the last are only context."""
        if are_strings(tokens):
            return self._of_bare_forms(tokens, tokens)
        forms, tags = list(map(_form, tokens)), list(map(_tags, tokens))
        bare = ["" if own else form for form, own in zip(forms, tags, strict=True)]
        lemmas = self._of_bare_forms(bare, forms)
        for place in range(1, len(forms) - 1):
            if not forms[place].strip():
                lemmas[place] = _passed_through(tokens[place])
            elif tags[place]:
                lemmas[place] = self._lemma(_word(forms, place, tags[place]))
        return lemmas

    def _of_bare_forms(self, forms: list[str], context: list[str]) -> list[Any]:
        """Each distinct form is decided once, so few tokens are visited on their own."""
        lemmas, open_places = self._anywhere.of(forms)
        inside, opening, other = [], [], []
        last = len(forms) - 1
        for place in open_places:
            if not 0 < place < last:
                continue
            before = context[place - 1]
            if lemmas[place] is not None:
                lemmas[place] = forms[place] and self._chooser.among_known(forms[place], before)
            elif before[:1].isalnum() or not opens(context, place):
                inside.append(place)
            elif context[place + 1][:1].isupper():
                other.append(place)
            else:
                opening.append(place)
        for memory, places in (self._inside, inside), (self._opening, opening):
            found, left = memory.of([forms[place] for place in places])
            for place, lemma in zip(places, found, strict=True):
                lemmas[place] = lemma
            other += [places[number] for number in left]
        for place in other:
            lemmas[place] = self._lemma(_word(context, place, None))
        return lemmas


class _Memory:
    """Asks `decide` for the lemmas of forms that it has not met lately."""

    def __init__(self, decide: Callable[[list[str]], list[str | None]]) -> None:
        self._decide = decide
        self._core = Memory()

    def of(self, forms: list[str]) -> tuple[list[str | None], list[int]]:
        """Their lemmas, and the places where `decide` gave none."""
        if len(self._core) > REMEMBERED:
            self._core = Memory()
        return self._core.recall(forms, self._decide)


def _word(forms: Sequence[str], place: int, tags: Cell | None) -> Word:
    before, form, after = forms[place - 1 : place + 2]
    if form.islower():
        return Word(form, tags)
    if is_shouted(form):  # alone and short, it is an acronym
        is_emphasis = len(form) > LONGEST_ACRONYM or is_shouted(before) or is_shouted(after)
        return Word(form, tags, is_emphasis)
    after_capital = before[:1].isupper() and not opens(forms, place - 1)
    return Word(form, tags, opens(forms, place), after[:1].isupper(), after_capital)


def _form(token: Any) -> str:
    if isinstance(token, tuple | list):
        if not 1 <= len(token) <= 3:
            raise InputError(f"expected a form or (form, pos, features), not {token!r:.80}")
        token = token[0]
    if isinstance(token, str):
        return str(token)
    if is_missing(token):
        return ""
    if isinstance(token, Real):
        return str(token)
    raise InputError(f"expected a token as text, not {token!r:.80}")


def _passed_through(token: Any) -> Any:
    return token[0] if isinstance(token, tuple | list) else token


def _tags(token: Any) -> Cell | None:
    if not isinstance(token, tuple | list):
        return None
    return _cell(*map(_text_of_tags, token[1:]))


def _text_of_tags(tags: Any) -> str:
    if isinstance(tags, str):
        return tags
    if isinstance(tags, Mapping):
        return "|".join(f"{name}={value}" for name, value in tags.items())
    if isinstance(tags, Iterable):
        return "|".join(map(str, tags))
    return "" if is_missing(tags) else str(tags)


@lru_cache(maxsize=1 << 12)
def _cell(*texts: str) -> Cell | None:
    tags = [tag for text in texts for tag in split(text, ";|") if tag != "_"]
    return Cell(tags) if tags else None
