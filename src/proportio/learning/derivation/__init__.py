"""The index for (word, tree) rows: from a word to its derivation, and back."""
