"""decompose and pronounce."""

from functools import partial
from typing import Annotated

from typer import Argument, Option

from proportio.cli.options import Choosing, Learning, Lexicons, Reading, Showing, with_groups
from proportio.cli.output import progress
from proportio.cli.queries import run_queries

Queries = Annotated[list[str] | None, Argument(help="Without any, one a line is read.")]


@with_groups
def decompose(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from trees to words.")] = False,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    reading: Reading,
) -> None:
    """Give the derivation trees of words.

    Example: proportio decompose unreadable --lexicon eng.derivational.v1.tsv
    """
    model = reading.model(lexicon, "derivation", learning.chosen())
    ask, column = (model.spell_batch, "word") if spell else (model.decompose_batch, "tree")
    run_queries(partial(ask, **vars(choosing)), (column,), words, lexicon, reading, showing)


@with_groups
def pronounce(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from phones to words.")] = False,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    reading: Reading,
) -> None:
    """Give the phones of words.

    Example: proportio pronounce glorping --top 3
    """
    with progress("Opening the lexicon"):  # the built-in one is compiled on its first use
        model = reading.model(lexicon, "pronunciation", learning.chosen())
    ask, column = (model.spell_batch, "word") if spell else (model.pronounce_batch, "phones")
    run_queries(partial(ask, **vars(choosing)), (column,), words, lexicon, reading, showing)
