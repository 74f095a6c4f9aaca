"""Proportions over words, sets, records and trees. Knows nothing of lexicons or files."""
