"""Gathers the commands."""

from collections.abc import Callable
from typing import Annotated

import typer

import proportio
from proportio.cli import (
    audit,
    derivation,
    equations,
    evaluation,
    inspection,
    lexicons,
    morphology,
    pronunciation,
    serve,
    sheets,
    text,
    wordlists,
)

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


def _summary(command: Callable[..., None]) -> str:
    """The whole first line, which Click would cut off to fit."""
    return (command.__doc__ or "").partition("\n")[0]


for _command in (equations.solve, equations.check):
    # So that -3 and -ing can be terms.
    app.command(context_settings={"ignore_unknown_options": True})(_command)
for _group in (
    morphology,
    text,
    sheets,
    serve,
    derivation,
    pronunciation,
    wordlists,
    lexicons,
    inspection,
    audit,
    evaluation,
):
    for _other in _group.COMMANDS:
        app.command(short_help=_summary(_other))(_other)
