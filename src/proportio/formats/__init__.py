"""Lexicon readers and the compiled file."""
