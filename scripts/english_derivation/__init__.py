"""The parts of the built-in English trees, which `scripts.make_english_derivation` joins."""
