"""search and clusters."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

import proportio as pp
from proportio.algebra.proportion import Proportion
from proportio.cli.equations import NO
from proportio.cli.options import Lexicons, Opening, Showing, Top, with_groups
from proportio.cli.output import Output, progress, reason_data
from proportio.display.cards import Card, Line

if TYPE_CHECKING:
    from proportio.learning.wordlist import WordList


@with_groups
def search(
    word: str,
    *,
    lexicon: Lexicons = None,
    max_degree: Annotated[int, Option(min=1, metavar="N", help="Highest degree.")] = 3,
    top: Top = None,
    showing: Showing,
    opening: Opening,
) -> None:
    """List the triples of a word list that are in proportion with a word, best first.

    Example: proportio search unfriended --lexicon words.txt --top 10
    """
    from proportio.formats.fields import clean_word

    triples = _word_list(lexicon, opening).search(clean_word(word), max_degree=max_degree)
    found = False
    with Output(word, showing) as output:
        for proportion in islice(triples, top):
            _print_proportion(output, proportion, bool(showing.explain or showing.html))
            found = True
    if not found:
        typer.echo("no triple is in proportion with the word", err=True)
        raise typer.Exit(NO)


@with_groups
def clusters(
    words: Annotated[list[str], Argument(help="Word lists or lexicons; - is standard input.")],
    *,
    min_size: Annotated[int, Option(min=2, metavar="N", help="Fewest pairs in a cluster.")] = 3,
    max_affix: Annotated[
        int, Option(min=1, metavar="N", help="Most letters outside the stem.")
    ] = 5,
    grids: Annotated[bool, Option("--grids", help="Lay the clusters out as grids.")] = False,
    top: Top = None,
    showing: Showing,
    opening: Opening,
) -> None:
    """Group the pairs of words that share an alternation, largest group first.

    Example: proportio clusters words.txt --min-size 10 --grids
    """
    with progress("Clustering"):
        listed = _word_list(words, opening)
        found: Iterable[Any] = (listed.grids if grids else listed.clusters)(
            min_size=min_size, max_affix=max_affix
        )
    with Output("Clusters", showing) as output:
        for number, rows in enumerate(islice(found, top), 1):
            _print_group(output, number, rows, "rows" if grids else "pairs")


def _word_list(paths: list[str] | None, opening: Opening) -> "WordList":
    from proportio.formats.lexicon import read_words

    if not paths:
        return pp.WordList(form for _, form, _ in pp.Morphology.english().entries())
    return pp.WordList(read_words(paths, opening.options()))


def _print_proportion(output: Output, p: Proportion[Any], aligned: bool) -> None:
    output.emit(
        lambda: Card("", [Line([str(p)], proportion=p.factors if aligned else None)]),
        lambda: [(p.x, p.y, p.z, p.t, str(p.degree))],
        lambda: reason_data(p),
    )


def _print_group(
    output: Output, number: int, rows: Sequence[Sequence[str | None]], name: str
) -> None:
    written = [[word or "" for word in row] for row in rows]
    output.emit(
        lambda: Card(f"{len(rows):,} {name}", list(map(Line, written))),
        lambda: [(str(number), *row) for row in written],
        lambda: {"size": len(rows), name: rows},
    )


COMMANDS = search, clusters
