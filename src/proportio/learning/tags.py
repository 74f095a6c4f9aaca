"""What tags mean: `NNS`, `NOUN;Number=Plur`, `n.pl` and `plural noun` all say {N, PL}.

A meaning is a set of features, which go by their names in UniMorph. data/tags.tsv relates them to
the other notations. A tag that it lacks is a feature of its own.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import islice, product
from pathlib import Path

Meaning = frozenset[str]

PART_OF_SPEECH = "part of speech"

_NOTATIONS = "UD", "Penn", "Leipzig", "words"
_NESTED = re.compile(r"([^()]+)\((.+)\)")
_PIECES = re.compile(r"[\s.:,_/|-]+")
_PERSON_AND_MORE = re.compile(r"([1-4])([a-z]+)")
_MOST_SENSES = 16
_DEEPEST = 20


@dataclass
class _Table:
    senses: dict[str, list[Meaning]] = field(default_factory=lambda: defaultdict(list))
    dimensions: dict[str, str] = field(default_factory=dict)
    defaults: set[str] = field(default_factory=set)
    broader: dict[str, str] = field(default_factory=dict)


@cache
def _table() -> _Table:
    table = _Table()
    with (Path(__file__).parents[1] / "data" / "tags.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            feature, features = row["meaning"], frozenset(split(row["meaning"]))
            if row["dimension"]:
                table.dimensions[feature] = row["dimension"]
                table.senses[feature.casefold()].insert(0, features)  # its own name comes first
            if row["default"]:
                table.defaults.add(feature)
            if row["kind of"]:
                table.broader[feature] = row["kind of"]
            for name in " ".join(row[notation] for notation in _NOTATIONS).split():
                table.senses[name.casefold()].append(features)
    return table


def dimension(feature: str) -> str | None:
    """What the feature is a value of, such as "number"; None if the table lacks it."""
    return _table().dimensions.get(feature)


def is_default(feature: str) -> bool:
    """Whether lexicons tend to leave it unsaid, as with the indicative or the singular."""
    return feature in _table().defaults


def broader(feature: str) -> str | None:
    """What a lexicon without this feature files it under: a name is a noun."""
    return _table().broader.get(feature)


def split(text: str, separators: str = ";") -> list[str]:
    """The tags of `text`. A nested tag, such as `NOM(1;SG)`, stays one."""
    if "(" not in text and len(separators) == 1:
        return [tag for part in text.split(separators) if (tag := part.strip())]
    parts, depth = [""], 0
    balanced = text.count("(") == text.count(")")
    for symbol in text:
        depth += balanced * ((symbol == "(") - (symbol == ")"))
        if symbol in separators and depth <= 0:
            parts.append("")
        else:
            parts[-1] += symbol
    return [tag for part in parts if (tag := part.strip())]


def canonical(tag: str) -> str:
    """One spelling for every order inside the brackets."""
    name, inner = _opened(tag)
    return f"{name}({','.join(sorted(map(canonical, inner)))})" if inner else tag


def atoms(tag: str) -> list[str]:
    """The facts that a tag states: `NOM(1,SG)` states `NOM`, `NOM(1)` and `NOM(SG)`, and a
    gloss such as `3sg.past` states `3`, `SG` and `PST`.
    """
    name, inner = _opened(tag)
    if not inner and len(_choices(tag)) > 1:
        features = meaning([tag])
        if len(set(map(dimension, features))) == len(features):  # else their order may count
            return sorted(features)
    return [name, *(f"{name}({atom})" for part in inner for atom in atoms(part))]


def senses(tags: Iterable[str]) -> list[Meaning]:
    """What `tags` may mean together, the likeliest first. `N` is a noun, or else neuter."""
    choices = [choice for tag in tags for choice in _choices(tag)]
    found = (frozenset[str]().union(*each) for each in islice(product(*choices), _MOST_SENSES))
    return sorted(map(_with_implied, dict.fromkeys(found)), key=_has_two_parts_of_speech)


def meaning(tags: Iterable[str]) -> Meaning:
    return senses(tags)[0]


def is_grammatical(text: str) -> bool:
    """Whether the table knows all of it, as with "1sg past" and unlike "English"."""
    features = meaning(split(text))
    return bool(features) and all(map(dimension, features))


def part_of_speech(features: Meaning) -> str | None:
    """Of two, such as `N;PROPN`, the narrower one."""
    found = sorted(f for f in features if dimension(f) == PART_OF_SPEECH)
    return next((f for f in found if broader(f)), found[0]) if found else None


def _opened(tag: str) -> tuple[str, list[str]]:
    nested = _NESTED.fullmatch(tag) if 0 < tag.count("(") <= _DEEPEST else None
    return (nested[1].strip(), split(nested[2], ";,")) if nested else (tag, [])


@lru_cache(maxsize=1 << 14)
def _choices(tag: str) -> tuple[list[Meaning], ...]:
    """For each piece of the tag, its senses."""
    known, key = _table().senses, tag.casefold()
    if key in known:
        return (known[key],)
    name, inner = _opened(tag)
    if inner:
        role = "+".join(sorted(meaning([name])))
        return (*_choices(name), [frozenset(f"{role}({feature})" for feature in meaning(inner))])
    attribute, equals, values = key.partition("=")
    pieces = [f"{attribute}={value}" for value in values.split(",")] if equals else _pieces(key)
    return tuple(known.get(piece) or [frozenset({piece})] for piece in pieces or [key])


def _pieces(key: str) -> list[str]:
    """`3sg.prs` has three. A tag in which the table knows nothing is left whole."""
    known = _table().senses
    pieces = [part for piece in _PIECES.split(key) if piece for part in _unglued(piece)]
    return pieces if any(piece in known for piece in pieces) else [key]


def _unglued(piece: str) -> Iterator[str]:
    known = _table().senses
    glued = None if piece in known else _PERSON_AND_MORE.fullmatch(piece)
    yield from glued.groups() if glued and glued[2] in known else [piece]


def _with_implied(features: Meaning) -> Meaning:
    """A participle is a verb, unless it is said to be something else."""
    verbal = any(feature.startswith("V.") for feature in features)
    return features | {"V"} if verbal and not part_of_speech(features) else features


def _has_two_parts_of_speech(features: Meaning) -> bool:
    return len({broader(f) or f for f in features if dimension(f) == PART_OF_SPEECH}) > 1
