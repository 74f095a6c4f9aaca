"""Toolbox and Shoebox dictionaries: Standard Format, with the markers of MDF.

A field starts with a backslash and its marker, and runs to the next line that starts with one.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from proportio.formats.reading import Line, Options, Part
from proportio.formats.standards import headwords
from proportio.formats.standards.headwords import Headword
from proportio.learning.tags import is_grammatical

_NUMBERS = {"s": "SG", "d": "DU", "p": "PL"}
_CELLS = {
    "sg": "SG",
    "pl": "PL",
    "rd": "RED",
    "1e": "1;PL;EXCL",
    "1i": "1;PL;INCL",
    **{f"{person}{n}": f"{person};{number}" for person in "123" for n, number in _NUMBERS.items()},
    **{f"4{n}": f"3;{number};INAN" for n, number in _NUMBERS.items()},
}
"""The markers that MDF has for cells."""

_FIELD = re.compile(r"\\(\S+)\s*(.*)")
_STYLE = re.compile(r"\|\w+\{([^{}]*)\}|\bf[venr]:")


def recognizes(sample: Sequence[str]) -> bool:
    lines = [line.strip() for line in sample if line.strip()]
    marked = bool(lines) and lines[0].startswith("\\")
    return marked and any(re.match(r"\\(_sh|lx)\s", line) for line in lines)


def part(name: str, lines: Iterable[Line], options: Options) -> Part:
    words = list(_without_minor(_headwords(list(_fields(lines)))))
    # MDF has taken the markers of two letters for other things.
    own = {f for f in headwords.related_fields(words) if len(f) > 2 and is_grammatical(f)}
    return headwords.part(name, "toolbox", words, own, options)


def _fields(lines: Iterable[Line]) -> Iterator[tuple[int, str, str]]:
    fields: list[tuple[int, str, list[str]]] = []
    for number, line in lines:
        if found := _FIELD.match(line.strip()):
            fields.append((number, found[1], [found[2]]))
        elif fields:
            fields[-1][2].append(line)
    for number, marker, texts in fields:
        if not marker.startswith("_"):  # those are the settings of the file
            yield number, marker, _STYLE.sub(r"\1", " ".join(" ".join(texts).split()))


def _headwords(fields: list[tuple[int, str, str]]) -> list[Headword]:
    """A record has one for each of its subentries and parts of speech."""
    markers = [marker for _, marker, _ in fields]
    record = "lx" if "lx" in markers else next(iter(markers), "")
    words, label = [Headword(0, "")], ""
    for line, marker, text in fields:
        if marker in (record, "se"):
            words.append(Headword(line, text))
        elif marker == "ps" and text and words[-1].pos not in ("", text):
            words.append(Headword(line, words[-1].lemma))
        word = words[-1]
        if marker == "ps":
            word.pos = text or word.pos
        elif marker == "lc":
            word.lemma = text or word.lemma
        elif marker == "va":
            word.forms.append(("", text))
        elif marker == "pdl":
            label, _, form = (side.strip() for side in text.partition("="))
            label = _CELLS.get(label, label)
            word.forms.append((label, form))
        elif marker == "pdv":
            word.forms.append((label, text))
        elif marker in _CELLS:
            word.forms.append((_CELLS[marker], text))
        else:
            word.others[marker] = text
    return words


def _without_minor(words: list[Headword]) -> Iterator[Headword]:
    """A minor entry is a variant of the main one, to which it refers with its homonym number."""
    main = {word.lemma: word for word in reversed(words) if not word.others.get("mn")}
    for word in words:
        reference = word.others.get("mn", "")
        target = main.get(reference) or main.get(reference.rstrip("0123456789"))
        if reference and target and target.lemma:
            if all(word.lemma != text for _, text in target.forms):
                target.forms.append(("", word.lemma))
        else:
            yield word
