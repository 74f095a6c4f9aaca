"""The derivation of an inflected word is that of its lemma: teachers is teach + er."""

from collections.abc import Mapping
from itertools import chain
from typing import TYPE_CHECKING

from proportio.algebra.trees.tree import Tree
from proportio.learning.engine import Engine
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result
from proportio.learning.policy import derivation as policy
from proportio.learning.policy.selection import Selection

if TYPE_CHECKING:
    from proportio.tasks.morphology import Morphology
    from proportio.tasks.morphology.answers import Analysis


def is_listed(results: list[Result]) -> bool:
    return any(known for _, _, known, _ in results)


def through_lemmas(
    own: Mapping[str, list[Result]], engine: Engine, morphology: "Morphology", selection: Selection
) -> dict[str, list[Result]]:
    """New results for the words that may be inflected. `own` are those for each as it stands."""
    analyses = zip(own, morphology.analyze_batch(own, top=1), strict=True)
    inflected = {
        word: found[0]
        for word, found in analyses
        if found and found[0].lemma.casefold() != word.casefold()
    }
    lemmas = [(analysis.lemma, None) for analysis in inflected.values()]
    wanted = Selection(top=max(selection.top or 0, policy.TREES_OF_A_LEMMA))
    return {
        word: _mixed(word, analysis, own[word], _of_its_category(results, analysis), selection)
        for (word, analysis), results in zip(
            inflected.items(), engine.answer(lemmas, wanted), strict=True
        )
    }


def _of_its_category(results: list[Result], analysis: "Analysis") -> list[Result]:
    """Tabled is the verb table, so the noun's share goes to the verb. A label such as V or A fits
    a first tag such as VERB or ADJ. Where none fits, they do not speak of the same things.
    """
    listed = [result for result in results if is_listed([result])]
    rivals = listed or results
    fitting = [
        result for result in rivals if analysis.tags.startswith(result[0][1].label)
    ] or rivals
    total, kept = (sum(score for _, score, _, _ in each) for each in (rivals, fitting))
    gain = max(min(total, 1) / kept, 1) if kept else 1
    return [(row, gain * score, known, evidence) for row, score, known, evidence in fitting]


def _mixed(
    word: str, analysis: "Analysis", own: list[Result], of_lemma: list[Result], selection: Selection
) -> list[Result]:
    """The lemma's trees count as much as the analysis is likely, and the word's own the rest."""
    scores: dict[Tree, float] = {}
    evidence: dict[Tree, Evidence] = {}
    for (_, tree), score, _, reasons in own if not analysis.known else ():
        scores[tree], evidence[tree] = (1 - analysis.score) * score, reasons
    for (_, tree), score, _, reasons in of_lemma:
        scores[tree] = analysis.score * score
        evidence[tree] = Evidence(_reasons, word, analysis, reasons)
    is_known = analysis.known and is_listed(of_lemma)
    guesses = dict(sorted(scores.items(), key=lambda item: -item[1]))
    chosen = selection.select(list(scores) if is_known else [], guesses, policy.BAR)
    return [((word, tree), score, known, evidence[tree]) for tree, score, known in chosen]


def _reasons(word: str, analysis: "Analysis", of_lemma: Evidence) -> list[Reason]:
    listed = [Witness((analysis.lemma, word, analysis.tags))]
    return list(chain(listed if analysis.known else analysis.evidence[:1], of_lemma))
