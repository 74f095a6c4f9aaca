"""build, export and audit."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Option

from proportio.cli.options import Lexicons, MorphologyOpening, Showing, Threads, Top, with_groups
from proportio.cli.output import Output, progress, reason_data
from proportio.display.cards import Card
from proportio.errors import InputError

if TYPE_CHECKING:
    from proportio.tasks.morphology.answers import Suspect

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
    if not sources:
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


@with_groups
def audit(
    files: Files = None,
    *,
    lexicon: Lexicons = None,
    top: Top = None,
    min_score: Annotated[
        float, Option(min=0, max=1, metavar="P", help="Drop the less suspect.")
    ] = 0,
    threads: Threads = 1,
    showing: Showing,
    opening: MorphologyOpening,
) -> None:
    """List the likely mistakes in a morphological lexicon, most suspect first.

    Example: proportio audit --lexicon fra.tsv --top 20 --explain
    """
    with progress("Auditing"):
        model = opening.model([*(files or ()), *(lexicon or ())], "morphology")
        suspects = model.audit(top=top, threads=threads)
    with Output("Suspect entries", showing) as output:
        for suspect in suspects:
            if suspect.score >= min_score:
                _print_suspect(output, suspect, showing.explain)


def _print_suspect(output: Output, suspect: "Suspect", explain: bool) -> None:
    evidence = suspect.evidence if explain else ()
    output.emit(
        lambda: Card(
            "  ".join(suspect.entry), [replace(suspect._line(explain), values=[suspect.suggestion])]
        ),
        lambda: [
            [
                *suspect.entry,
                suspect.suggestion,
                str(suspect.score),
                *["; ".join(map(str, evidence))] * explain,
            ]
        ],
        lambda: (
            {"entry": suspect.entry, "suggestion": suspect.suggestion, "score": suspect.score}
            | ({"evidence": list(map(reason_data, evidence))} if explain else {})
        ),
    )


COMMANDS = build, export, audit
