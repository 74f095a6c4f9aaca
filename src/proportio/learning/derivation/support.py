"""The entries that spoke for an answer, turned into proportions. Nothing is searched for here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

from proportio._core.derivation import Model
from proportio.algebra.trees.structure import Trees
from proportio.algebra.trees.tree import Tree
from proportio.learning.evidence import Citation, Reason, Witness, cite
from proportio.learning.orthography import fold
from proportio.learning.policy import derivation as policy

Example = Sequence[int]
"""The number of an entry, then those of its bases if it is the example of a rule."""


@dataclass(frozen=True)
class Support:
    """A word with its tree, the examples that counted for it most, and likewise its bases."""

    word: str
    tree: Tree
    listed: bool = False
    examples: Sequence[Example] = ()
    bases: Sequence["Support"] = ()

    @classmethod
    def recorded(cls, fields: tuple[Any, ...]) -> Self:
        word, tree, listed, examples, bases = fields
        return cls(word, tree, listed, examples, [cls.recorded(base) for base in bases])


def reasons(model: Model, answer: Support) -> list[Reason]:
    """For each new step, from the last: words and trees in proportion, then the known bases."""
    return list(_Explainer(model, answer.word).reasons(answer))


class _Explainer:
    def __init__(self, model: Model, answer: str) -> None:
        self._model = model
        self._answer = answer

    def reasons(self, step: Support) -> Iterator[Reason]:
        if step.listed:
            yield Witness((step.word, str(step.tree)))
            return
        # A word is no example for itself.
        examples = [
            e for e in step.examples if self._model.word(e[0]) not in (step.word, self._answer)
        ]
        cited = filter(None, (self._citation(example, step) for example in examples))
        distinct = {(citation.x, citation.y): citation for citation in cited}
        citations = sorted(distinct.values(), key=lambda each: (len(each.guessed), each.degree))
        yield from citations[: policy.CITED]

        listed = [example for example in examples if self._model.is_listed(example[0])]
        on_trees = self._on_trees(listed[0], step) if listed else None
        if on_trees:
            yield on_trees
        elif not citations:
            yield from (self._witness(example[0]) for example in listed[: policy.CITED])
        for base in step.bases:
            if base.listed or base.bases:
                yield from self.reasons(base)

    def _citation(self, example: Example, step: Support) -> Citation | None:
        """read : reader :: teach : teacher. Two compounds must share their other base."""
        model = self._model
        derived, *bases = example
        if len(bases) != len(step.bases):
            return None
        differing = [
            (a, b) for a, b in zip(bases, step.bases, strict=True) if model.word(a) != b.word
        ]
        if len(differing) != 1:
            return None
        [(theirs, ours)] = differing
        words = model.word(theirs), model.word(derived), ours.word, step.word
        if words[0] == words[1]:  # a change of category alone, which words cannot show
            return None
        return cite(words, guessed=filter(self._is_new, words))

    def _is_new(self, word: str) -> bool:
        return word != self._answer and not self._model.look_up(word, fold(word))

    def _on_trees(self, example: Example, step: Support) -> Reason | None:
        if len(example) != 2 or len(step.bases) != 1:
            return None
        derived, base = map(self._model.tree, example)
        if derived == step.tree:
            return None
        return Trees().explain(base, derived, step.bases[0].tree, step.tree)

    def _witness(self, entry: int) -> Witness:
        return Witness((self._model.word(entry), str(self._model.tree(entry))))
