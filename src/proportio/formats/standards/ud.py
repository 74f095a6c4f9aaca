"""The parts of speech of Universal Dependencies, and their names in UniMorph."""

from typing import Any

# After the tag itself, the closest name first: many lexicons file names under nouns.
_UNIMORPH = {
    "ADJ": (),
    "ADP": (),
    "ADV": (),
    "AUX": ("V",),
    "CCONJ": ("CONJ",),
    "DET": ("ART",),
    "INTJ": (),
    "NOUN": ("N",),
    "NUM": (),
    "PART": (),
    "PRON": ("PRO",),
    "PROPN": ("N",),
    "PUNCT": (),
    "SCONJ": ("COMP", "CONJ"),
    "SYM": (),
    "VERB": ("V",),
}
_PARTS_OF_SPEECH = frozenset(_UNIMORPH).union(*_UNIMORPH.values())


def pos_names(upos: str) -> tuple[str, ...]:
    """The tags that a lexicon may use for `upos`, the closest first; none for `X` and `_`."""
    return (upos, *_UNIMORPH[upos]) if upos in _UNIMORPH else ()


def with_pos(pos: Any, tags: Any) -> Any:
    """`tags` led by `pos`, unless they name a part of speech already."""
    if not isinstance(pos, str) or not isinstance(tags, str) or pos.strip() in ("", "_"):
        return tags
    written = {tag.strip() for tag in tags.split(";")}
    if pos.strip() in written or written & _PARTS_OF_SPEECH:
        return tags
    return pos if written == {"_"} else f"{pos};{tags}"
