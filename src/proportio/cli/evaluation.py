"""evaluate."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Option

from proportio.cli.lexicons import Files
from proportio.cli.options import (
    Learning,
    Lexicons,
    MorphologyOpening,
    Opening,
    Threads,
    with_groups,
)
from proportio.cli.output import cell, json_line, progress

if TYPE_CHECKING:
    from proportio.evaluation.report import Report

_METRICS = (
    "group",
    "match",
    "queries",
    "answered",
    "first right",
    "recall",
    "precision",
    "macro recall",
    "macro precision",
)


@with_groups
def evaluate(
    files: Files = None,
    *,
    lexicon: Lexicons = None,
    task: Annotated[
        Literal["analysis", "inflection", "derivation", "pronunciation"] | None,
        Option(help="By default, the first that the lexicon serves."),
    ] = None,
    hold_out: Annotated[Literal["forms", "lexemes"], Option(help="What to hold out.")] = "forms",
    test: Annotated[str | None, Option(metavar="FILE", help="Ask these entries instead.")] = None,
    runs: Annotated[int, Option(min=1, metavar="N", help="Seeded runs.")] = 10,
    size: Annotated[int, Option(min=1, metavar="N", help="Queries in a run.")] = 1000,
    errors: Annotated[int, Option(min=0, metavar="N", help="Mistakes to list.")] = 20,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Draw precision by coverage.")] = None,
    as_json: Annotated[bool, Option("--json", help="One JSON object.")] = False,
    threads: Threads = 1,
    learning: Learning,
    opening: MorphologyOpening,
) -> None:
    """Measure how well a lexicon predicts entries held out of it.

    Example: proportio evaluate --lexicon deu.tsv --hold-out lexemes
    """
    from proportio.evaluation import protocol
    from proportio.evaluation.plot import check_plot, plot_curves
    from proportio.evaluation.questions import TASKS

    if plot:
        check_plot(plot)
    with progress("Evaluating") as advance:
        sources = [*(files or ()), *(lexicon or ())]
        model = opening.model(sources, TASKS[task].kind if task else None, learning.chosen())
        report = protocol.evaluate(
            model,
            task=task,
            hold_out=hold_out,
            test=Opening.model(opening, [test], model._kind).entries() if test else None,
            runs=runs,
            size=size,
            seed=learning.seed,
            threads=threads,
            progress=advance,
        )
    if as_json:
        data = report.as_dict()
        sys.stdout.write(json_line(data | {"mistakes": data["mistakes"][:errors]}))
    else:
        _print_table(_METRICS, list(_summaries(report)), labels=2)
        mistakes = [
            (m.query, " | ".join(m.expected), " | ".join(m.given), f"{m.score or 0:.2f}")
            for m in report.mistakes[:errors]
        ]
        if mistakes:
            print()
            _print_table(("mistake", "expected", "given", "score"), mistakes)
    if plot:
        plot_curves({report.task: report.curve}, plot)


def _summaries(report: "Report") -> Iterator[tuple[str, ...]]:
    def figure(mean: float | None, spread: float | None) -> str:
        if mean is None:
            return ""
        return f"{100 * mean:.1f}" + ("" if spread is None else f" ±{100 * spread:.1f}")

    for summary in report.summaries:
        means = astuple(summary.mean)
        spreads = astuple(summary.spread) if summary.spread else [None] * len(means)
        yield summary.group, summary.match, str(summary.queries), *map(figure, means, spreads)


def _print_table(headers: tuple[str, ...], rows: Sequence[Sequence[str]], labels: int = 0) -> None:
    """With `labels`, that many columns name a row, and the others are figures."""
    if sys.stdout.isatty():
        from rich.console import Console

        from proportio.display.terminal import figure_tables, table

        console = Console()
        parts = (
            figure_tables(headers, rows, labels, console.width)
            if labels
            else [table(headers, rows)]
        )
        for number, part in enumerate(parts):
            if number:
                console.print()
            console.print(part)
    else:
        sys.stdout.writelines("\t".join(map(cell, row)) + "\n" for row in [headers, *rows])


COMMANDS = (evaluate,)
