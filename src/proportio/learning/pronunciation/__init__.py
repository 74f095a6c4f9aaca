"""Pronunciation by analogy: strict proportions, and overlapping pieces of known words."""
