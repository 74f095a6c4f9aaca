"""Gathers the commands."""

from typing import Annotated

import typer

import proportio
from proportio.cli import equations, evaluation, lexicons, morphology, wordlists, words

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"proportio {proportio.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Formal analogy: reader : unreadable :: doer : undoable.

    Example: proportio analyze unfriended --explain
    """


for _command in (equations.solve, equations.check):
    # So that -3 and -ing can be terms.
    app.command(context_settings={"ignore_unknown_options": True})(_command)
for _other in (
    morphology.analyze,
    morphology.inflect,
    morphology.paradigm,
    morphology.complete,
    words.decompose,
    words.pronounce,
    wordlists.search,
    wordlists.clusters,
    lexicons.build,
    lexicons.export,
    lexicons.audit,
    evaluation.evaluate,
):
    app.command()(_other)
