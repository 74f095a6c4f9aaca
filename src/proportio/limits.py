"""The sizes past which input is refused. docs/limits.md lists them for users."""

TERM_LENGTH = 1_000
"""Symbols in a term of a proportion."""

WORD_LENGTH = 250
"""Characters in a word of a lexicon or a query."""

COUNT = 10**15
"""How common an entry may be said to be."""

FAMILY_SIZE = 20_000
"""Entries that share a lemma."""

TREE_DEPTH = 200
"""Levels of a tree."""

FIELD_LENGTH = 10_000
"""Characters in the tags, the phones or the brackets of one entry."""

LINE_LENGTH = 100_000
"""Characters in a line of any file."""

WORKBOOK_SIZE = 2**27
"""Bytes of XML that a workbook unpacks to."""

SHEET_CELLS = 5_000_000
"""Rows times columns of a workbook, over its sheets."""

DECOMPRESSED_SIZE = 2**30
"""Bytes that a compressed file unpacks to, or that a pipe gives as a lexicon."""
