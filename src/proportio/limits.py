"""The sizes past which input is refused. docs/limits.md lists them for users."""

TERM_LENGTH = 1_000
"""Symbols in a term of a proportion."""

WORD_LENGTH = 250
"""Characters in a word of a lexicon or a query."""

FAMILY_SIZE = 20_000
"""Entries that share a lemma."""

TREE_DEPTH = 200
"""Levels of a tree."""
