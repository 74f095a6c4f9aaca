from proportio.algebra import automata as automata
from proportio.algebra.api import (
    explain as explain,
    holds as holds,
    solutions as solutions,
    solve as solve,
)
from proportio.algebra.codings import Coded as Coded
from proportio.algebra.constructions import (
    extension as extension,
    holds_many as holds_many,
    rewrite as rewrite,
    solutions_many as solutions_many,
)
from proportio.algebra.features import FeatureStructures as FeatureStructures
from proportio.algebra.graded import Graded as Graded
from proportio.algebra.groups import Group as Group, Multisets as Multisets
from proportio.algebra.lattices import Languages as Languages, Lattice as Lattice, Sets as Sets
from proportio.algebra.lepage import Lepage as Lepage
from proportio.algebra.proportion import Proportion as Proportion
from proportio.algebra.records import Atoms as Atoms, Records as Records
from proportio.algebra.reduplication import Reduplication as Reduplication
from proportio.algebra.semigroups import Semigroup as Semigroup, SplitWords as SplitWords
from proportio.algebra.sequences import Sequences as Sequences
from proportio.algebra.structure import Structure as Structure
from proportio.algebra.trees.factorizations import FactorizationAutomaton as FactorizationAutomaton
from proportio.algebra.trees.linearizations import LinearizedTrees as LinearizedTrees
from proportio.algebra.trees.structure import Trees as Trees
from proportio.algebra.trees.tree import Tree as Tree
from proportio.algebra.words import Words as Words
from proportio.errors import (
    BudgetError as BudgetError,
    InputError as InputError,
    LexiconError as LexiconError,
    LexiconWarning as LexiconWarning,
    LimitError as LimitError,
    MissingExtraError as MissingExtraError,
    ProportioError as ProportioError,
    TermError as TermError,
)
from proportio.evaluation.protocol import evaluate as evaluate
from proportio.learning.classic import Classic as Classic
from proportio.learning.evidence import Witness as Witness
from proportio.learning.learner import Learner as Learner, Prediction as Prediction
from proportio.learning.wordlist import WordList as WordList
from proportio.tasks.derivation import Decomposition as Decomposition, Derivation as Derivation
from proportio.tasks.morphology import Morphology as Morphology
from proportio.tasks.morphology.answers import (
    Analysis as Analysis,
    Inflection as Inflection,
    Paradigm as Paradigm,
    Suspect as Suspect,
)
from proportio.tasks.pronunciation import (
    Pronunciation as Pronunciation,
    Transcription as Transcription,
)
from proportio.tasks.sheet import Sheet as Sheet
from proportio.tasks.spelling import Spelling as Spelling

__version__: str
