"""What a derivation tree says of its word. As in CELEX, `A|N.` labels an affix."""

from proportio.algebra.trees.tree import Tree


def is_affix(tree: Tree) -> bool:
    return "|" in tree.label


def is_morpheme(tree: Tree) -> bool:
    return not any(child.children for child in tree.children)


def morphemes(tree: Tree) -> list[Tree]:
    return [tree] if is_morpheme(tree) else [m for c in tree.children for m in morphemes(c)]


def root(tree: Tree) -> str:
    """The last morpheme that is no affix: what the words of one family share."""
    parts = morphemes(tree)
    return " ".join([*parts[:1], *(part for part in parts if not is_affix(part))][-1].leaves())


def formation(tree: Tree) -> str:
    """ "simple", "affixed", "compound" or "mixed". A link between two roots is no affix."""
    parts = morphemes(tree)
    roots = sum(not is_affix(part) for part in parts)
    affixed = any(is_affix(part) and not _is_link(part) for part in parts)
    if roots > 1:
        return "mixed" if affixed else "compound"
    return "affixed" if len(parts) > 1 else "simple"


def _is_link(affix: Tree) -> bool:
    return all(affix.label.partition("|")[2].partition("."))
