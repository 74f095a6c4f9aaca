"""pronounce."""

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
from proportio.cli.output import progress
from proportio.cli.queries import run_queries


@with_groups
def pronounce(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from phones to words.")] = False,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: Opening,
) -> None:
    """Give the phones of words.

    Example: proportio pronounce glorping --top 3
    """
    with progress("Opening the lexicon"):  # the built-in one is compiled on its first use
        model = opening.model(lexicon, "pronunciation", learning.chosen())
    ask, column = (model.spell_batch, "word") if spell else (model.pronounce_batch, "phones")
    run_queries(partial(ask, **vars(choosing)), (column,), words, lexicon, opening, showing)


COMMANDS = (pronounce,)
