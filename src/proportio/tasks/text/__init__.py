"""Lemmas for running text."""
