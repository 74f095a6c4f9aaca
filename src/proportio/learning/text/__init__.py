"""The lemma of a word in a text, from its spelling, its place and whatever tags it has."""
