"""The thresholds and priors of inflection."""

from typing import NamedTuple

from proportio.learning.policy.selection import Bar

BAR = Bar(likely=0.4)
"""The score from which a second form is given too."""

RIVAL = 0.02
"""The least score of a runner-up, for a caller who has not asked for them."""

CITED = 3
"""How many examples are shown as evidence."""


class SearchPolicy(NamedTuple):
    """How far the search goes. native/morphology/inflection/inflector.hpp tells its stages."""

    sure_of_examples: float = 0.97
    """The score at which a query leaves after the first stage,"""
    sure_of_networks: float = 0.9
    """and after the second,"""
    sure_of_taught_networks: float = 0.65
    """where the counts add less to networks that have learned from `taught_rows` or more."""
    taught_rows: int = 5000
    sure_of_versed_networks: float = 0.4
    """They add next to nothing if the networks have also met `versed_families` lexemes."""
    versed_families: int = 2000
    sure_of_candidates: float = 0.8
    """With plenty of examples, it also leaves if its candidates score this much together."""

    plenty: int = 2500
    """Nothing is drafted from this many examples on: a cell's families, times the known words."""
    plenty_if_large: int = 1000
    """The same, in a lexicon with more rows than drafting learns from."""
    learned_rows: int = 12_000
    effort: int = 700_000
    """The most steps that each network studies, which takes about a second."""
    shown_relatives: int = 8
    """The lemma's own rows that taught networks are shown as precedents,"""
    shown_rhymes: int = 6
    """the rhyming families,"""
    shown_of_a_rhyme: int = 2
    """and the rows of each of those."""

    pool: int = 120
    """The rhyming families that are looked at,"""
    pool_if_plenty: int = 24
    """fewer where there are so many that the closest are very close,"""
    pool_with_relatives: int = 300
    """and more when known forms can tell which of them inflect alike."""
    direct_models: int = 40
    """Of them, how many vote by the direct route,"""
    relative_models: int = 20
    """for each known form,"""
    guessed_models: int = 8
    """and for each start of a cascade."""
    relatives_tried: int = 24
    relatives_used: int = 6
    cascades: int = 5
    cells_tried: int = 30
    """The closest cells, which the indirect routes go through."""
    cell_proportions: int = 24
    nearby_rows: int = 24

    voted_forms: int = 8
    """The candidates that reach the last ranker from the votes,"""
    drafted_forms: int = 6
    """and from each drafter."""
    sure_to_keep: float = 0.998
    """When the network is this sure that a letter is kept, the counts are not asked."""

    least_cited: float = 0.15
    """A vote is evidence if it weighs this share of the heaviest for its form."""


SEARCH = SearchPolicy()


class AuditPolicy(NamedTuple):
    rare: int = 3
    """Only an alternation that at most so many families have in a cell can be a slip."""
    folds: int = 4
    oddity: float = 0.25
    """Suspicion is divided by the number of the lemma's rare forms, to this power."""
    variant: float = 0.5
    """What is left of it beside the expected form, since a variant is often meant."""


AUDIT = AuditPolicy()


class MarkPolicy(NamedTuple):
    """When a tone or an accent is taken apart from its letter."""

    share: float = 0.01
    """It comes or goes in this share of the pairs of a lemma and a form,"""
    sample: int = 500
    """judging by so many of them,"""
    rows: int = 100_000
    """and the lexicon is not so large that each letter has examples of its own."""


MARKS = MarkPolicy()
