"""LIFT, the XML in which FieldWorks and WeSay exchange dictionaries.

An inflected form may be a `variant` with traits, a `field` of its entry, or an entry of its own
with a `relation` to the main one.
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from proportio.errors import LexiconError
from proportio.formats.reading import Options, Part
from proportio.formats.standards import headwords
from proportio.formats.standards.headwords import Headword
from proportio.learning.tags import is_grammatical

HEAD = 4096
"""Bytes in which the root must start."""

_LINE = " line"  # no attribute can have this name
_AFFIXES = ("prefix", "suffix", "infix", "circumfix")


def recognizes(head: bytes) -> bool:
    bare = head.translate(None, b"\xef\xbb\xbf\xff\xfe\0").lstrip()
    return bare.startswith(b"<") and any(
        b"<lift" + end in bare for end in (b" ", b">", b"\n", b"\r")
    )


def part(file: Any, name: str, options: Options) -> Part:
    entries = [
        entry for entry in _parsed(file, name).findall("entry") if not entry.get("dateDeleted")
    ]
    systems = Counter(
        f.get("lang") for entry in entries for f in entry.findall("lexical-unit/form")
    )
    system = max(systems, key=systems.__getitem__, default=None)
    found = [(entry, list(_headwords(entry, system))) for entry in entries if not _is_affix(entry)]
    by_id = {
        element.get(key): words
        for entry, words in found
        for element in [entry, *entry.iter("sense")]
        for key in ("id", "guid")
    }
    main = []
    for entry, words in found:
        relations = [
            (_label(relation), by_id[relation.get("ref")][0])
            for relation in entry.findall("relation[@ref]")
            if "variant-type" in dict(_traits(relation)) and relation.get("ref") in by_id
        ]
        for label, target in relations:
            target.forms.append((label, words[0].lemma))
        main += [] if relations else words
    named = {field for word in main for field in word.others if is_grammatical(field)}
    return headwords.part(name, "lift", main, named | headwords.related_fields(main), options)


def _headwords(entry: Element, system: str | None) -> Iterator[Headword]:
    """One for each part of speech. What belongs to no sense goes with the first."""

    def text(parent: Element | None) -> str:
        forms = [] if parent is None else parent.findall("form")
        own = (t for form in forms if form.get("lang") == system for t in form.findall("text"))
        return " ".join("".join(next(own, Element("text")).itertext()).split())

    def fields(parent: Element) -> dict[str, str]:
        # Versions differ in the attribute that names a field.
        return {f.get("type", f.get("name", "")): text(f) for f in parent.findall("field")}

    line = int(entry.attrib[_LINE])
    lemma = text(entry.find("citation")) or text(entry.find("lexical-unit"))
    words: dict[str, Headword] = {}
    for sense in entry.findall("sense"):
        info = sense.find("grammatical-info")
        pos = next(iter(words), "") if info is None else info.get("value", "")
        words.setdefault(pos, Headword(line, lemma, pos)).others.update(fields(sense))
    first, *others = [words[pos] for pos in words if pos] or [
        words.get("") or Headword(line, lemma)
    ]
    first.others.update(fields(entry))
    # An allomorph that has an environment is no word.
    variants = (v for v in entry.findall("variant") if "environment" not in dict(_traits(v)))
    first.forms += [(_label(variant), text(variant)) for variant in variants]
    for word in first, *others:
        word.others = {name: text for name, text in word.others.items() if name and text}
        yield word


def _label(variant: Element) -> str:
    """The cell that its traits name; none for a dialectal or a spelling variant."""
    values = [
        value
        for name, value in _traits(variant)
        if name == "paradigm" or (name != "morph-type" and _is_inflectional(name, value))
    ]
    return ";".join(values)


def _is_inflectional(name: str, value: str) -> bool:
    if name == "variant-type" and "inflect" in value.casefold():
        return True
    return name != "hide-minor-entry" and is_grammatical(value)


def _is_affix(entry: Element) -> bool:
    return dict(_traits(entry)).get("morph-type") in _AFFIXES


def _traits(element: Element) -> list[tuple[str, str]]:
    return [(trait.get("name", ""), trait.get("value", "")) for trait in element.findall("trait")]


def _parsed(file: Any, name: str) -> Element:
    builder, parser = TreeBuilder(), expat.ParserCreate()

    def start(tag: str, attributes: dict[str, str]) -> None:
        builder.start(tag, attributes | {_LINE: str(parser.CurrentLineNumber)})

    def refuse(*_: object) -> NoReturn:
        raise ValueError("it declares entities")

    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse
    try:
        parser.ParseFile(file)
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise LexiconError(f"{name}: not a LIFT file, or a damaged one ({error})") from None
    return builder.close()
