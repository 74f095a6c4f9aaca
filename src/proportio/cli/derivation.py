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


@with_groups
def decompose(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from trees to words.")] = False,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: Opening,
) -> None:
    """Give the derivation trees of words.

    Example: proportio decompose unreadable --lexicon eng.derivational.v1.tsv
    """
    model = opening.model(lexicon, "derivation", learning.chosen())
    ask, column = (model.spell_batch, "word") if spell else (model.decompose_batch, "tree")
    run_queries(partial(ask, **vars(choosing)), (column,), words, lexicon, opening, showing)


COMMANDS = (decompose,)
