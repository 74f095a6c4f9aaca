"""The spellings that a word of running text may have in the lexicon."""

import unicodedata
from collections.abc import Container


def spellings(word: str, letters: Container[str]) -> tuple[str, ...]:
    """The word, then itself with fewer capitals: two spellings in all for `Walked`, and three or
    more for `WALKED`. `letters` are the lexicon's: only they can tell that I is the capital of ı,
    and which of the two apostrophes it uses.
    """
    if "’" in word and "’" not in letters and "'" in letters:
        word = word.replace("’", "'")
    elif "'" in word and "'" not in letters and "’" in letters:
        word = word.replace("'", "’")
    if word.islower() or word == word.lower():
        return (word,)
    if "ı" in letters:
        lower = word.replace("I", "ı").replace("İ", "i").lower()
    else:
        lower = word.replace("İ", "i").lower()
    lower = unicodedata.normalize("NFC", lower)
    if word.isupper() and len(word) > 1:
        lowers = dict.fromkeys([lower, word.lower()])
        if "ß" in letters and "ss" in lower:
            before, _, after = lower.rpartition("ss")
            lowers |= dict.fromkeys([f"{before}ß{after}", lower.replace("ss", "ß")])
        return (word, *lowers, *(word[0] + other[1:] for other in lowers))
    # Capitals inside a word, as in MacBook, are its own. Those that open each part need not be,
    # nor two that open the word, as in the Dutch IJzer.
    opening = word.istitle() or (word[0] != lower[0] and word[1:] == lower[1:])
    opening = opening or (word[:2].isupper() and word[2:4].isalpha() and word[2:].islower())
    return (word, lower) if opening else (word,)


def recase(form: str, lemma: str, written: str) -> str:
    """The `form` of `lemma`, with the capitals that the lemma was `written` with."""
    if written == lemma:
        return form
    if written.isupper() and len(written) > 1:
        dotted = "İ" in written or "ı" in lemma
        return unicodedata.normalize("NFC", (form.replace("i", "İ") if dotted else form).upper())
    if form.startswith(lemma):
        return written + form[len(lemma) :]
    return (written[0] if form[:1] == lemma[:1] else form[:1].title()) + form[1:]
