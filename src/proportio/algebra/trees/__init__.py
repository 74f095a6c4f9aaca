"""Trees, and the proportions between them."""

from proportio.algebra.trees.structure import Trees as Trees
