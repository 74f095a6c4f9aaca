"""The parts of the built-in English morphology, which `scripts.make_english_morphology` joins."""
