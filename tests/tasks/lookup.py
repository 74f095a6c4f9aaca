"""The least that a task can be, to test what all tasks share."""

import json

from proportio.algebra.words import Words
from proportio.learning.evidence import Evidence
from proportio.learning.index import Index
from proportio.learning.policy.selection import Selection
from proportio.tasks.task import Task


class LookupIndex(Index):
    version = 1
    directions = frozenset({(False, True, False)})
    builds = 0

    @classmethod
    def build(cls, rows, counts):
        LookupIndex.builds += 1
        return cls({"rows": json.dumps(list(rows)).encode()})

    def __init__(self, sections):
        self.data = sections["rows"]
        self.rows = [tuple(row) for row in json.loads(bytes(self.data))]

    def sections(self):
        return {"rows": self.data}

    def answer(self, queries, selection):
        return [
            [(row, 1.0, True, Evidence(tuple)) for row in self.rows if row[1] == form]
            for _, form, _ in queries
        ]


class Lookup(Task):
    _kind = "morphology"
    _structures = (Words(), Words(), Words())
    _index_type = LookupIndex

    @classmethod
    def _rows(cls, entries):
        return iter(entries)

    @staticmethod
    def _family(row):
        return row[0]

    def lemmas(self, form):
        [answers] = self._engine.answer([(None, self._query(form), None)], Selection())
        return [row[0] for row, *_ in answers]
