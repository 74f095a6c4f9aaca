"""solve and check."""

import json
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Annotated, Any, Literal
from unicodedata import normalize

import typer
from typer import Option

import proportio as pp
from proportio.algebra.proportion import Proportion
from proportio.algebra.terms import text_of
from proportio.cli.options import Showing, Top, with_groups
from proportio.cli.output import Output
from proportio.display.cards import Card, Line
from proportio.errors import InputError, TermError

NO = 1

Name = Literal[
    "words", "tokens", "sentences", "sets", "multisets", "numbers", "ratios", "records",
    "trees", "graded", "lepage", "reduplication",
]  # fmt: skip
StructureName = Annotated[Name, Option("--structure", "-s", help="What the terms are.")]


def _items(text: str) -> list[str]:
    return text.strip("{}").replace(",", " ").replace(";", " ").split()


def _number(text: str) -> Any:
    from fractions import Fraction

    if "e" in text.lower():
        return float(text)  # as a fraction, 1e999999999 would fill the memory
    return Fraction(text)


def _write_number(number: Any) -> str:
    from decimal import Decimal

    if getattr(number, "denominator", 1) == 1 or 10**20 % number.denominator:
        return str(number)
    return f"{Decimal(number.numerator) / number.denominator:f}"


def _write_items(items: Any) -> str:
    return ",".join(sorted(items.elements() if isinstance(items, Counter) else items))


def _write_record(record: Any) -> str:
    return json.dumps(record, ensure_ascii=False)


# For each name: the structure, how to read a term, and how to write one.
_STRUCTURES: dict[str, tuple[Callable[[], Any], Callable[[str], Any], Callable[[Any], str]]] = {
    "words": (lambda: pp.Words(), str, str),
    "tokens": (lambda: pp.Words(), str.split, text_of),
    "sentences": (lambda: pp.Sequences(of=pp.Words()), str.split, text_of),
    "sets": (lambda: pp.Sets(), lambda text: set(_items(text)), _write_items),
    "multisets": (lambda: pp.Multisets(), lambda text: Counter(_items(text)), _write_items),
    "numbers": (lambda: pp.Group("+"), _number, _write_number),
    "ratios": (lambda: pp.Group("*"), _number, _write_number),
    "records": (lambda: pp.Records(), json.loads, _write_record),
    "trees": (lambda: pp.Trees(), lambda text: pp.Tree.parse(text), str),
    "graded": (lambda: pp.Graded(), str, str),
    "lepage": (lambda: pp.Lepage(), str, str),
    "reduplication": (lambda: pp.Reduplication(), str, str),
}


@with_groups
def solve(
    x: str,
    y: str,
    z: str,
    *,
    structure: StructureName = "words",
    top: Top = None,
    every: Annotated[bool, Option("--all", help="List every solution.")] = False,
    max_degree: Annotated[int | None, Option(min=1, metavar="N", help="Highest degree.")] = None,
    showing: Showing,
) -> None:
    """Solve X : Y :: Z : ?, or exit with 1 if there is no solution.

    Example: proportio solve reader unreadable doer
    """
    make, _, write = _STRUCTURES[structure]
    found = make().solutions(*_terms(structure, x, y, z), max_degree=max_degree)
    found = islice(found, top or (None if every else 1))
    _report([x, y, z], found, lambda p: write(p.t), write, "no solution", showing)


@with_groups
def check(
    x: str, y: str, z: str, t: str, *, structure: StructureName = "words", showing: Showing
) -> None:
    """Say whether X : Y :: Z : T holds, and exit with 1 if not.

    Example: proportio check wolf wolves leaf leaves --explain
    """
    make, _, write = _STRUCTURES[structure]
    found = filter(None, [make().explain(*_terms(structure, x, y, z, t))])
    _report([x, y, z, t], found, lambda _: "holds", write, "does not hold", showing)


def _terms(structure: str, *texts: str) -> list[Any]:
    terms = []
    for name, text in zip("xyzt", texts, strict=False):
        try:
            terms.append(_STRUCTURES[structure][1](normalize("NFC", text)))
        except (ValueError, ZeroDivisionError, RecursionError) as error:
            reason = (
                error if isinstance(error, InputError | json.JSONDecodeError) else "not a number"
            )
            raise TermError(f"{name}, {text!r:.60}, does not fit {structure}: {reason}") from None
    return terms


def _report(
    given: list[str],
    found: Iterable[Proportion[Any]],
    headline: Callable[[Proportion[Any]], str],
    write: Callable[[Any], str],
    failure: str,
    showing: Showing,
) -> None:
    def factors(p: Proportion[Any]) -> list[list[str]]:
        return [list(map(write, factor)) for factor in p.factors]

    def scores(p: Proportion[Any]) -> dict[str, Any]:
        return {name: getattr(p, name) for name in ("degree", "size", "cost") if hasattr(p, name)}

    def line(p: Proportion[Any]) -> Line:
        if not (showing.explain or showing.html):
            return Line([headline(p)])
        measures = ", ".join(f"{name} {value}" for name, value in scores(p).items())
        return Line([headline(p), measures], proportion=factors(p))

    def rows(p: Proportion[Any]) -> list[list[str]]:
        aligned = [["", *term] for term in zip(*factors(p), strict=True)] if showing.explain else []
        return [[headline(p)], *aligned]

    def data(p: Proportion[Any]) -> dict[str, Any]:
        return {"t": write(p.t), **scores(p)} | ({"factors": factors(p)} if showing.explain else {})

    # JSON has one object for the whole equation; the other forms print each solution as it comes.
    groups = [list(found)] if showing.json else ([p] for p in found)
    solved = False
    with Output(" : ".join(given), showing) as output:

        def emit(group: list[Proportion[Any]]) -> None:
            output.emit(
                lambda: Card("", list(map(line, group)), "" if group else failure),
                lambda: [row for p in group for row in rows(p)],
                lambda: {"input": given, "results": list(map(data, group))},
            )

        for group in groups:
            emit(group)
            solved = bool(group)
        if not solved and not showing.json:
            emit([])
    if not solved:
        if not output.terminal:
            typer.echo(failure, err=True)
        raise typer.Exit(NO)
