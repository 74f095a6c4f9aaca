"""The finite-state constructions of Yvon (2003), on pynini (the `automata` extra).

A language is a word, a collection of words, or a pynini acceptor. Its labels are code points, as
`token_type="utf8"` makes them, or else the bytes of UTF-8, as pynini makes them by default.
"""

from codecs import getincrementaldecoder
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import Any

from proportio.errors import InputError, TermError
from proportio.extras import require

Fst = Any
Language = Any

_pynini = require("pynini", extra="automata")


def acceptor(language: Language) -> Fst:
    """`language` as an unweighted acceptor without empty transitions."""
    if isinstance(language, _pynini.Fst):
        return _as_code_points(_unweighted(language))
    machine = _Machine()
    for word in [language] if isinstance(language, str) else sorted(language):
        if not isinstance(word, str) or "\0" in word:
            raise TermError(f"an automaton takes text without NUL, not {word!r:.60}")
        for n, symbol in enumerate(word):
            if word[: n + 1] not in machine.states:
                machine.arc(word[:n], word[: n + 1], ord(symbol), ord(symbol))
        machine.final(word)
    return machine.finish("")


def words(language: Language) -> Iterator[str]:
    """The words of a language, shortest first; endlessly if it is infinite."""
    return _words(acceptor(language))


def subwords(language: Language) -> Fst:
    """All that is left of its words when any symbols are dropped."""
    fst = acceptor(language)
    for state in fst.states():
        for arc in list(fst.arcs(state)):
            fst.add_arc(state, _pynini.Arc(0, 0, arc.weight, arc.nextstate))
    return _minimal(fst)


def shuffle(a: Language, b: Language) -> Fst:
    """All interleavings of a word of `a` with a word of `b`."""
    return _shuffle(acceptor(a), acceptor(b))


def complement(whole: Language, part: Language) -> Fst:
    """What is left of a word of `whole` when a word of `part` is taken out of it, in order."""
    return _complement(acceptor(whole), acceptor(part))


def solver(y: Language, z: Language) -> Fst:
    """The transducer from x to each t with x : y :: z : t. A path's weight is its degree."""

    def moves(side: int, label: int) -> list[tuple[int | None, int, int]]:
        # x takes from one side while t takes from the other; a factor ends when they swap.
        return [(side, label, 0), (1 - side, 0, label)]

    return _interleave(acceptor(y), acceptor(z), moves).arcsort()


def extension(language: Language, power: int = 1) -> Fst:
    """The analogical extension of a regular language, which is regular too."""
    if power < 0:
        raise InputError(f"power cannot be {power}")
    fst = acceptor(language)
    for _ in range(power):
        fst = _complement(_shuffle(fst, fst), fst)
    return _minimal(fst)


def solution_set(x: Language, y: Language, z: Language) -> "SolutionSet":
    return SolutionSet(_pynini.compose(acceptor(x), solver(y, z)).project("output").rmepsilon())


class SolutionSet:
    """The solutions of an equation, without listing them. `fst` weighs each by its degree."""

    def __init__(self, fst: Fst) -> None:
        self.fst = fst

    def __contains__(self, t: str) -> bool:
        return self.degree(t) is not None

    def __iter__(self) -> Iterator[str]:
        return _words(self.fst)

    def degree(self, t: str) -> int | None:
        paths = _pynini.compose(acceptor(t), self.fst)
        if not paths.num_states():
            return None
        return max(1, round(float(_pynini.shortestdistance(paths, reverse=True)[paths.start()])))

    def best(self) -> str | None:
        """A solution of the least degree."""
        return next(_words(_pynini.shortestpath(self.fst)), None)

    def count(self) -> int:
        fst = self._minimal.copy()
        if fst.properties(_pynini.CYCLIC, True) == _pynini.CYCLIC:
            raise InputError("there are infinitely many solutions")
        counts: dict[int, int] = {}
        for state in reversed(range(fst.topsort().num_states())):
            counts[state] = _is_final(fst, state) + sum(
                counts[a.nextstate] for a in fst.arcs(state)
            )
        return counts.get(0, 0)

    def dot(self) -> str:
        """The minimal automaton, in Graphviz's language."""
        fst, lines = self._minimal, ["digraph {", "rankdir=LR"]
        for state in fst.states():
            lines.append(f"{state} [shape={'doublecircle' if _is_final(fst, state) else 'circle'}]")
            for arc in fst.arcs(state):
                label = chr(arc.ilabel).replace("\\", "\\\\").replace('"', '\\"')
                lines.append(f'{state} -> {arc.nextstate} [label="{label}"]')
        return "\n".join([*lines, "}", ""])

    @cached_property
    def _minimal(self) -> Fst:
        return _minimal(self.fst)


class _Machine:
    """An FST whose states have names."""

    def __init__(self) -> None:
        self.fst = _pynini.Fst()
        self.states: dict[Any, int] = {}

    def state(self, name: Any) -> int:
        if name not in self.states:
            self.states[name] = self.fst.add_state()
        return self.states[name]

    def arc(self, source: Any, target: Any, read: int, written: int, weight: int = 0) -> None:
        self.fst.add_arc(self.state(source), _pynini.Arc(read, written, weight, self.state(target)))

    def final(self, name: Any) -> None:
        self.fst.set_final(self.state(name))

    def finish(self, start: Any) -> Fst:
        return self.fst.set_start(self.state(start)).connect()


def _words(fst: Fst) -> Iterator[str]:
    fst = _minimal(fst)
    level = [("", fst.start())] if fst.num_states() else []
    while level:
        yield from (word for word, state in level if _is_final(fst, state))
        level = [(word + chr(a.ilabel), a.nextstate) for word, s in level for a in fst.arcs(s)]


def _shuffle(a: Fst, b: Fst) -> Fst:
    return _interleave(a, b, lambda _, label: [(None, label, label)])


def _complement(whole: Fst, part: Fst) -> Fst:
    def moves(_: int, label: int) -> list[tuple[None, int, int]]:
        return [(None, label, 0), (None, 0, label)]  # a symbol goes to the part, or is left

    return _minimal(_pynini.compose(part, _interleave(whole, acceptor(""), moves).arcsort()))


def _interleave(a: Fst, b: Fst, moves: Any) -> Fst:
    """The product in which either side moves alone. `moves(side, label)` lists (mode, input,
    output) for such a move, and each change of mode weighs 1.
    """
    sides, machine = (a, b), _Machine()
    modes = dict.fromkeys([None, *(mode for mode, _, _ in moves(0, 1))])
    for p, q, mode in product(sides[0].states(), sides[1].states(), modes):
        if _is_final(sides[0], p) and _is_final(sides[1], q):
            machine.final((p, q, mode))
        for side, arc in [
            (n, arc) for n, state in enumerate((p, q)) for arc in sides[n].arcs(state)
        ]:
            onward = (p, arc.nextstate) if side else (arc.nextstate, q)
            for new, read, written in moves(side, arc.ilabel):
                machine.arc((p, q, mode), (*onward, new), read, written, int(new != mode))
    return machine.finish((sides[0].start(), sides[1].start(), None))


def _as_code_points(fst: Fst) -> Fst:
    """pynini does not record what its labels are. They are bytes if every word is valid UTF-8."""
    arcs = [arc for state in fst.states() for arc in fst.arcs(state)]
    if not 0x80 <= max((arc.ilabel for arc in arcs), default=0) <= 0xFF:
        return fst
    try:
        return _decoded(fst)
    except UnicodeDecodeError:
        pass
    # As code points, these would be control characters, or pairs such as Ã©.
    for arc in arcs:
        continued = any(0x80 <= onward.ilabel <= 0xBF for onward in fst.arcs(arc.nextstate))
        if 0x80 <= arc.ilabel <= 0x9F or (0xC2 <= arc.ilabel <= 0xC5 and continued):
            raise TermError(
                "this acceptor seems to be over bytes, but some of its words are not UTF-8; "
                'build all of it with token_type="utf8"'
            )
    return fst


def _decoded(fst: Fst) -> Fst:
    """An acceptor over the bytes of UTF-8 as one over code points."""
    machine = _Machine()
    # Each entry: the state where a character began, the state reached, and its bytes so far.
    stack, seen = [(fst.start(), fst.start(), b"")], {fst.start()}
    while stack:
        source, state, begun = stack.pop()
        if _is_final(fst, state):
            begun.decode()  # raises if a word ends inside a character
            machine.final(state)
        for arc in fst.arcs(state):
            longer = begun + bytes([arc.ilabel])
            if character := getincrementaldecoder("utf-8")().decode(longer):
                machine.arc(source, arc.nextstate, ord(character), ord(character))
                if arc.nextstate not in seen:
                    seen.add(arc.nextstate)
                    stack.append((arc.nextstate, arc.nextstate, b""))
            else:
                stack.append((source, arc.nextstate, longer))
    return machine.finish(fst.start())


def _unweighted(fst: Fst) -> Fst:
    return _pynini.arcmap(_pynini.project(fst, "output"), map_type="rmweight").rmepsilon()


def _minimal(fst: Fst) -> Fst:
    return _pynini.determinize(_unweighted(fst)).minimize().arcsort()


def _is_final(fst: Fst, state: int) -> bool:
    return bool(fst.final(state) != _pynini.Weight.zero(fst.weight_type()))
