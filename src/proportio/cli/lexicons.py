"""build and export."""

import sys
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from proportio.cli.options import Lexicons, MorphologyOpening, with_groups
from proportio.cli.output import progress
from proportio.errors import InputError

Files = Annotated[
    list[str] | None, Argument(help="Lexicons or compiled files; - is standard input.")
]
Kind = Annotated[
    Literal["morphology", "derivation", "pronunciation"] | None,
    Option(help="The kind of lexicon, if its content misleads."),
]


@with_groups
def build(
    files: Files = None,
    *,
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="The compiled file.")],
    lexicon: Lexicons = None,
    kind: Kind = None,
    opening: MorphologyOpening,
) -> None:
    """Compile lexicons into one file that opens at once.

    Example: proportio build deu.tsv --output deu.proportio
    """
    sources = [*(files or ()), *(lexicon or ())]
    if not sources and not opening.language:
        raise InputError("name the lexicon to compile")
    if output.exists() and any(Path(s).exists() and output.samefile(s) for s in sources):
        raise InputError(f"{output} is also an input; give the compiled file another name")
    with progress("Building"):
        opening.model(sources, kind).save(output)


@with_groups
def export(
    files: Files = None,
    *,
    lexicon: Lexicons = None,
    kind: Kind = None,
    counts: Annotated[
        bool, Option("--counts", help="Add a column of counts, and rows for defective cells.")
    ] = False,
    opening: MorphologyOpening,
) -> None:
    """Print the entries of lexicons or compiled files as TSV.

    Example: proportio export deu.proportio > deu.tsv
    """
    from proportio.formats.export import tsv_lines

    model = opening.model([*(files or ()), *(lexicon or ())], kind)
    sys.stdout.writelines(tsv_lines(model._entries, counts))


COMMANDS = build, export
