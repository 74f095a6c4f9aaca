"""Lemmas of UD English PUD, beside two peers: python -m benchmarks.lemmatizers DATA"""

from statistics import fmean

import conllu
import lemminflect
import simplemma
import spacy
from spacy.tokens import Doc

import proportio as pp
import proportio.integrations.spacy  # registers the component, also without an install
from benchmarks.reporting import header, parser, percent, row


def by_lemminflect(form: str, upos: str) -> str:
    covered = upos in ("NOUN", "PROPN", "VERB", "AUX", "ADJ", "ADV")
    return next(iter(lemminflect.getLemma(form, upos)), form) if covered else form


def main() -> None:
    args = parser(__doc__).parse_args()
    text = (args.data / "formats/conllu/en_pud-ud-test.conllu").read_text(encoding="utf-8")
    tokens = [t for sentence in conllu.parse(text) for t in sentence if isinstance(t["id"], int)]
    forms, tags, lemmas = ([token[key] for token in tokens] for key in ("form", "upos", "lemma"))

    nlp = spacy.blank("en")
    nlp.add_pipe("proportio_lemmatizer")
    systems = {
        "proportio, with UPOS": [t.lemma_ for t in nlp(Doc(nlp.vocab, forms, pos=tags))],
        "LemmInflect, with UPOS": list(map(by_lemminflect, forms, tags)),
        "proportio, without": [t.lemma_ for t in nlp(Doc(nlp.vocab, forms))],
        "simplemma, without": [simplemma.lemmatize(form, lang="en") for form in forms],
    }
    known = {form.lower() for _, form, _ in pp.Morphology.english().entries()}
    outside = [i for i, form in enumerate(forms) if form.isalpha() and form.lower() not in known]
    subsets = {
        "All tokens": range(len(forms)),
        "Words outside the lexicon": outside,
        "Of those, open classes": [i for i in outside if tags[i] in ("NOUN", "VERB", "ADJ", "ADV")],
    }
    header("Lemmatizer", *(f"{name} ({len(subset):,})" for name, subset in subsets.items()))
    for name, found in systems.items():
        right = [a.lower() == b.lower() for a, b in zip(found, lemmas, strict=True)]
        row(name, *(percent(fmean(right[i] for i in subset)) for subset in subsets.values()))


if __name__ == "__main__":
    main()
