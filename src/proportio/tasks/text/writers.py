"""Sentences with their lemmas, as CoNLL-U or as text."""

from proportio.tasks.text.running import Sentence


def as_conllu(sentence: Sentence, number: int) -> str:
    """The sentence has tokens. Only the forms, the lemmas and the spacing are filled in."""
    lines = [f"# sent_id = {number}", f"# text = {' '.join(sentence.text.split())}"]
    next_starts = [*sentence.starts[1:], None]
    for place, (token, following) in enumerate(zip(sentence.tokens, next_starts, strict=True), 1):
        spacing = "SpaceAfter=No" if token.end == following else "_"
        lines.append("\t".join([str(place), token.form, token.lemma, *"______", spacing]))
    return "\n".join(lines) + "\n\n"


def as_text(sentence: Sentence) -> str:
    """Each token gives way to its lemma. Those of a word and its clitic are kept apart."""
    parts, done = [], 0
    form = lemma = " "
    for token in sentence.tokens:
        space = sentence.text[done : token.start - sentence.start]
        is_changed = (form, token.form) != (lemma, token.lemma)
        would_merge = is_changed and lemma[-1].isalnum() and token.lemma[0].isalnum()
        parts += [space or " " * would_merge, token.lemma]
        form, lemma, done = token.form, token.lemma, token.end - sentence.start
    return "".join([*parts, sentence.text[done:]])
