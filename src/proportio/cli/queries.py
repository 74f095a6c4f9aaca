"""Runs queries, from the arguments or from standard input, and prints one outcome for each."""

import gc
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, groupby, islice
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

import typer

from proportio.cli import BAD_INPUT
from proportio.cli.options import Opening, Showing
from proportio.cli.output import Output, cells, reason_data
from proportio.display.cards import Card
from proportio.errors import InputError
from proportio.learning.batch import CHUNK, Failure

if TYPE_CHECKING:
    from proportio.learning.morphology.analysis import Found

Ask = Callable[[list[Any]], Iterable[list[Any]]]

_STATES = {True: "known", False: "guessed"}


def run_queries(
    ask: Ask,
    columns: Sequence[str],
    arguments: list[str] | None,
    lexicon: list[str] | None,
    opening: Opening,
    showing: Showing,
    parse: Callable[[str], Any] | None = None,
    search: Ask | None = None,
) -> None:
    """`ask` answers a list of queries, and `columns` are the fields of its results.

    With `parse`, a line is a query of two fields, which it gives. `search` gives analyses as plain
    tuples, and takes the place of `ask` when only their rows are printed.
    """
    failed = 0
    gc.freeze()
    with Output("proportio", showing) as output:
        printer = _Printer(output, columns, showing, fields=2 if parse else 1)
        if output.terminal or showing != Showing():
            search = None
        for lines in _chunks(arguments, lexicon, opening):
            answered = _answered(search or ask, lines, parse)
            for has_results, run in groupby(answered, key=lambda line: bool(line[2])):
                if search and has_results:
                    _print_analyses(run)
                    continue
                for text, query, results in run:
                    failed += type(results) is Failure
                    printer.print(text, query, results)
            sys.stdout.flush()
    if failed:
        warnings.warn(f"bad queries, marked in the output: {failed:,}", stacklevel=1)
    if failed and arguments:
        raise typer.Exit(BAD_INPUT)


def _chunks(
    arguments: list[str] | None, lexicon: list[str] | None, opening: Opening
) -> Iterable[list[Any]]:
    if arguments:
        return [arguments]
    if lexicon and "-" in lexicon:
        raise InputError("standard input is the lexicon, so give the queries as arguments")
    from proportio.formats.queries import query_chunks

    return query_chunks("-", encoding=opening.encoding)


def _answered(
    ask: Ask, lines: list[Any], parse: Callable[[str], Any] | None
) -> Iterator[tuple[str, Any, list[Any]]]:
    """Each line with its query and its results. A line that is no query never reaches `ask`."""
    if not parse and set(map(type, lines)) == {str}:
        yield from zip(lines, lines, ask(lines), strict=True)
        return
    queries: list[Any] = []
    for line in lines:
        try:
            if not isinstance(line, str):
                raise line.error
            queries.append(parse(line) if parse else line)
        except InputError as error:
            queries.append(Failure(error))
    found = iter(ask([query for query in queries if not isinstance(query, Failure)]))
    for line, query in zip(lines, queries, strict=True):
        text = line if isinstance(line, str) else line.text
        yield (text, text, query) if isinstance(query, Failure) else (text, query, next(found))


def _print_analyses(answered: Iterator[tuple[str, Any, list["Found"]]]) -> None:
    """A row for each. Through `_Printer`, printing them would cost more than finding them."""
    while lines := list(islice(answered, CHUNK)):
        forms = [normalize("NFC", text.strip()) for text, _, found in lines for _ in found]
        analyses = chain.from_iterable(found for _, _, found in lines)
        lemmas, _, tags, scores, known = zip(*analyses, strict=True)
        rows = zip(
            cells(forms),
            cells(lemmas),
            cells([each.text for each in tags]),
            map(str, scores),
            map(_STATES.__getitem__, known),
            strict=True,
        )
        sys.stdout.write("\n".join(map("\t".join, rows)) + "\n")


class _Printer:
    def __init__(
        self, output: Output, columns: Sequence[str], showing: Showing, fields: int
    ) -> None:
        self.output, self.columns, self.explain = output, columns, showing.explain
        self.fields = fields

    def print(self, text: str, query: Any, results: list[Any]) -> None:
        given = [query] if isinstance(query, str) else query
        given = [*map(self._clean, given), *[""] * (self.fields - len(given))]
        error = str(results.error) if isinstance(results, Failure) else ""
        unseen = " ".join(getattr(results[0], "unseen", ())) if results else ""
        note = (
            f"error: {error}" if error else "" if results else getattr(results, "note", "no answer")
        )
        note = note or (unseen and f"unseen symbols: {unseen}")
        self.output.emit(
            lambda: Card(" ".join(given), [r._line(self.explain) for r in results], note),
            lambda: (
                [[*given, *self._cells(r), *filter(None, [note])] for r in results]
                or [[*given, *[""] * (len(self.columns) + 1), note]]
            ),
            lambda: (
                {
                    "input": normalize("NFC", text[:1000]),
                    "results": [result_data(r, self.explain) for r in results],
                }
                | ({"error": error} if error else {})
            ),
        )

    def _clean(self, text: str) -> str:
        return normalize("NFC", text.strip()[:1000])

    def _cells(self, result: Any) -> list[str]:
        evidence = ["; ".join(map(str, result.evidence))] if self.explain else []
        return [*result._values().values(), str(round(result.score, 4)), status(result), *evidence]


def result_data(result: Any, explain: bool) -> dict[str, Any]:
    data = {**result._values(), "score": result.score, "known": result.known}
    if getattr(result, "unseen", None):
        data["unseen"] = result.unseen
    return data | ({"evidence": list(map(reason_data, result.evidence))} if explain else {})


def status(result: Any) -> str:
    return _STATES[result.known]
