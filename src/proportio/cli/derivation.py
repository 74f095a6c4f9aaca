"""decompose."""

from functools import partial
from typing import Annotated

from typer import Option

from proportio.cli.options import (
    Choosing,
    Learning,
    Lexicons,
    Opening,
    Queries,
    Showing,
    with_groups,
)
from proportio.cli.queries import run_queries
from proportio.errors import InputError


@with_groups
def decompose(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from trees to words.")] = False,
    morphology: Annotated[
        str | None,
        Option(metavar="FILE", help="A lexicon of inflection: forms then get their lemma's tree."),
    ] = None,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: Opening,
) -> None:
    """Give the derivation trees of words.

    Example: proportio decompose unreadable teachers --explain
    """
    if spell and morphology:
        raise InputError("--morphology serves to decompose words, and does not go with --spell")
    model = opening.model(lexicon, "derivation", learning.chosen())
    if spell:
        ask, column = partial(model.spell_batch, **vars(choosing)), "word"
    else:
        # The other options describe the lexicon of trees.
        inflection = Opening().model([morphology], "morphology") if morphology else None
        ask, column = (
            partial(model.decompose_batch, morphology=inflection, **vars(choosing)),
            "tree",
        )
    run_queries(ask, (column,), words, lexicon, opening, showing)


COMMANDS = (decompose,)
