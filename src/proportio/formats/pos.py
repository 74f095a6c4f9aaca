"""A part of speech that has a column of its own joins the tags."""

from functools import lru_cache
from typing import Any

from proportio.errors import InputError
from proportio.formats.fields import clean_tags
from proportio.learning.morphology.cells import UNTAGGED
from proportio.learning.tags import PART_OF_SPEECH, dimension, meaning, split


def with_pos(pos: Any, tags: Any) -> Any:
    """`tags` led by `pos`, unless they name a part of speech already."""
    if not isinstance(pos, str) or pos.strip() in ("", UNTAGGED):
        return tags
    if isinstance(tags, list | tuple | set) and not tags:
        return pos
    try:
        text = tags if isinstance(tags, str) else clean_tags(tags)
    except InputError:
        return tags  # to be refused with the number of its row
    if text.strip() in ("", UNTAGGED):
        return pos
    return text if pos.strip() in split(text) or names_pos(text) else f"{pos};{text}"


@lru_cache(maxsize=1 << 12)
def names_pos(tags: str) -> bool:
    """Whether a tag is plainly a part of speech, as `N` and `NOUN` are. `n` may be the neuter."""
    for tag in split(tags):
        features = meaning([tag]) if len(tag) > 3 and tag.isupper() else {tag}
        if all(dimension(feature) == PART_OF_SPEECH for feature in features):
            return True
    return False
