"""Analysis and inflection."""

from proportio.tasks.morphology.model import Morphology as Morphology
