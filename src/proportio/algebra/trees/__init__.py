"""Trees, and the proportions between them."""

# Pickles name this class by its former module, which this package replaced.
from proportio.algebra.trees.structure import Trees as Trees
