"""Answers and their evidence, as the JSON that the page draws."""

from collections.abc import Iterable, Sequence
from itertools import islice, zip_longest
from typing import Any

from proportio.display.cards import Nested, Quoted, role
from proportio.display.shades import GUESSES, probability, shade_of
from proportio.display.text import is_right_to_left
from proportio.learning.evidence import Reason
from proportio.tasks.answer import Answer, shown

Json = dict[str, Any]

_REASONS = 4


def answer(found: Answer, label: str = "") -> Json:
    line = found._line(explain=True)
    return {
        "label": label,
        "values": line.values,
        "known": line.known,
        **scored(found.score),
        "tree": _tree(line.tree) if line.tree else None,
        "evidence": _reasons(line.evidence),
    }


def scored(score: float) -> Json:
    return {"probability": probability(score), "shade": GUESSES.index(shade_of(score))}


def evidence(reasons: Iterable[Reason]) -> list[Json]:
    return _reasons(shown(reasons))


def proportion(quoted: Quoted) -> Json:
    """Its four terms, each cut into the same number of factors."""
    terms = zip_longest(zip(*quoted.factors, strict=True), quoted.notes, quoted.below, fillvalue="")
    return {
        "roles": [role(factor) for factor in quoted.factors],
        "rightToLeft": is_right_to_left("".join(map("".join, quoted.factors))),
        "terms": [
            {
                "word": "".join(pieces),
                "pieces": pieces,
                "tags": note.removesuffix(", guessed"),
                "guessed": note.endswith("guessed"),
                "note": ", ".join(filter(None, [phones, note])),
            }
            for pieces, note, phones in terms
        ],
    }


def _reasons(reasons: Sequence[Quoted | str]) -> list[Json]:
    return [
        {"text": reason, "terms": []} if isinstance(reason, str) else proportion(reason)
        for reason in islice(reasons, _REASONS)
    ]


def _tree(tree: Nested) -> Json:
    return {"label": tree.label, "children": [_tree(child) for child in tree.children]}
