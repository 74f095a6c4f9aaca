"""The analogical learner: it stores rows of typed columns, and predicts any from any others."""

import threading
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from proportio.algebra.records import structure_of
from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of, order_of
from proportio.errors import InputError
from proportio.learning.batch import stream
from proportio.learning.engine import Engine, Method
from proportio.learning.evidence import Evidence
from proportio.learning.index import Row
from proportio.learning.policy.selection import Selection
from proportio.learning.shapes import index_for

Values = Mapping[str, Any]


@dataclass(slots=True)
class Prediction:
    values: dict[str, Any]
    """The columns that the query left out."""
    score: float
    known: bool
    evidence: Evidence


class Learner:
    """Finds rows whose inputs are in proportion with a query, and solves for its outputs.

    `columns` maps each name to its structure; a list of names leaves that to the values' types.
    A row is a sequence in that order, or a mapping. `family` is a column, or a function of a row
    as a dict, that related rows share. The search draws two of its three rows from one family;
    with no `family`, it tries the triples whose symbols add up to those of the query.
    """

    def __init__(
        self,
        rows: Iterable[Sequence[Any] | Values],
        columns: Mapping[str, Structure[Any] | None] | Sequence[str],
        *,
        family: str | Callable[[Values], Hashable] | None = None,
        method: Method = "indexed",
    ) -> None:
        self._columns = dict(columns) if isinstance(columns, Mapping) else dict.fromkeys(columns)
        if isinstance(columns, str) or len(self._columns) < 2:
            raise InputError(f"a learner needs two columns or more, not {columns!r}")
        if isinstance(family, str):
            self._check_names([family])
        self._family = family
        self._method = method
        self._rows: list[Row] = []
        self._lock = threading.Lock()
        self.add(rows)

    def add(self, rows: Iterable[Sequence[Any] | Values]) -> None:
        """Learn more rows: all of them, or none if one is bad."""
        added = [self._row(row, number) for number, row in enumerate(rows, 1)]
        with self._lock:
            distinct = {key_of(row): row for row in [*added, *self._rows]}
            if not distinct:
                raise InputError("a learner needs at least one row")
            ordered = [distinct[key] for key in sorted(distinct, key=order_of)]
            structures = [
                structure or structure_of(*{type(r[i]): r[i] for r in ordered}.values())
                for i, structure in enumerate(self._columns.values())
            ]
            for row in added:
                _check_values(structures, row)
            by_first = self._family == next(iter(self._columns))
            index = index_for(structures, ordered, family_is_first=by_first)
            self._engine = Engine(lambda: ordered, structures, self._key, self._method, index)
            self._rows, self._structures = ordered, structures

    def predict(
        self, query: Values, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Prediction]:
        """Values for the columns that `query` leaves out, best first; none if nothing is found."""
        return self._predict(query, Selection(top, min_score))

    def predict_batch(
        self,
        queries: Iterable[Values],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Prediction]]:
        """One list for each query, lazily; a bad query yields an empty list with an `error`."""
        selection = Selection(top, min_score)
        return stream(lambda chunk: [self._predict(q, selection) for q in chunk], queries, threads)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._rows, self._columns, self._family, self._method)

    def _predict(self, query: Values, selection: Selection) -> list[Prediction]:
        if not isinstance(query, Mapping):
            raise InputError(f"a query maps column names to values, unlike {query!r:.80}")
        self._check_names(query)
        row = tuple(_frozen(query.get(name)) for name in self._columns)
        wanted = {name: i for i, name in enumerate(self._columns) if row[i] is None}
        if not 0 < len(wanted) < len(row):
            raise InputError("a query must give some of the columns, and leave some to predict")
        _check_values(self._structures, row)
        return [
            Prediction({name: found[i] for name, i in wanted.items()}, score, known, evidence)
            for found, score, known, evidence in self._engine.answer([row], selection)[0]
        ]

    def _row(self, row: Sequence[Any] | Values, number: int) -> Row:
        if isinstance(row, Mapping):
            self._check_names(row)
            row = [row.get(name) for name in self._columns]
        complete = isinstance(row, Sequence) and len(row) == len(self._columns)
        if isinstance(row, str) or not complete or any(value is None for value in row):
            raise InputError(f"row {number} needs a value for each of {', '.join(self._columns)}")
        return tuple(map(_frozen, row))

    def _key(self, row: Row) -> Any:
        if self._family is None:
            return None
        values = dict(zip(self._columns, row, strict=True))
        return values[self._family] if isinstance(self._family, str) else self._family(values)

    def _check_names(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self._columns:
                raise InputError(f"no column is named {name!r}, only {', '.join(self._columns)}")


def _frozen(value: Any) -> Any:
    return frozenset(value) if isinstance(value, Set) else value


def _check_values(structures: Sequence[Structure[Any]], row: Row) -> None:
    """A structure raises `TermError` on a value that does not fit it."""
    for structure, value in zip(structures, row, strict=True):
        if value is not None:
            structure.holds(value, value, value, value)


def _unpickle(rows: list[Row], columns: Any, family: Any, method: Method) -> Learner:
    return Learner(rows, columns, family=family, method=method)
