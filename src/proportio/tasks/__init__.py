"""Morphology, derivation and pronunciation: thin, typed faces of the learner."""
