"""The thresholds of the search by families."""

RIVAL = 0.5
"""The share of the best hypothesis's votes from which another is given without being asked for."""

SHOWN = 3
"""Proportions kept as evidence for a hypothesis."""

VOTERS = 5_000
"""Where rows have no families and more triples than this fit a query, a sample of them votes."""

FEW = 4
"""So many rows are quicker to check one by one than to find by solving an equation."""
