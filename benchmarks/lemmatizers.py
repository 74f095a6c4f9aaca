"""Lemmas of running text, beside peers: python -m benchmarks.lemmatizers DATA [--only TABLE...]

A lemma is right if it is exactly the treebank's, case included. Every token counts.
"""

import argparse
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import fmean, median

import simplemma
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

import proportio as pp
from benchmarks.reporting import header, parser, percent, row
from scripts.fitting import treebanks
from scripts.fitting.treebanks import Token

PUD = "formats/conllu/en_pud-ud-test.conllu"
ROUNDS = 5

UDPIPE_TAGGER = "iterations=8"


def tokens_of(path: Path) -> list[Token]:
    return [token for sentence in treebanks.sentences(path) for token in sentence]


def accuracy(lemmas: Iterable[str], tokens: list[Token]) -> float:
    return fmean(lemma == token.lemma for lemma, token in zip(lemmas, tokens, strict=True))


def bare(model: pp.Morphology, tokens: list[Token]) -> float:
    """One stream of tokens, without the treebank's sentence breaks."""
    return accuracy(model.lemmatize_batch(token.form for token in tokens), tokens)


def tagged(model: pp.Morphology, tokens: list[Token]) -> float:
    return accuracy(model.lemmatize_batch(token[:3] for token in tokens), tokens)


def by_simplemma(code: str, tokens: list[Token]) -> float | None:
    if code not in SUPPORTED_LANGUAGES:
        return None
    return accuracy((simplemma.lemmatize(token.form, lang=code) for token in tokens), tokens)


def by_udpipe(train: Path, test: Path, folder: Path) -> float:
    """UDPipe 1's tagger. Training it takes minutes, so its models are kept in `folder`."""
    from ufal import udpipe

    def converted(sentence: list[Token], labelled: bool) -> udpipe.Sentence:
        made = udpipe.Sentence()
        for token in sentence:
            word = made.addWord(token.form)
            if labelled:
                word.lemma, word.upostag = token.lemma, token.upos
                word.feats = token.feats.strip("_")
        return made

    path = folder / f"{train.name.partition('.')[0]}.udpipe"
    if not path.exists():
        corpus, error = udpipe.Sentences(), udpipe.ProcessingError()
        for sentence in treebanks.sentences(train):
            corpus.push_back(converted(sentence, labelled=True))
        trained = udpipe.Trainer.train(
            "morphodita_parsito", corpus, udpipe.Sentences(), "none", UDPIPE_TAGGER, "none", error
        )
        if error.occurred():
            raise RuntimeError(error.message)
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(trained)
    model, lemmas = udpipe.Model.load(str(path)), []
    for sentence in treebanks.sentences(test):
        made = converted(sentence, labelled=False)
        model.tag(made, model.DEFAULT)
        lemmas += [word.lemma for word in list(made.words)[1:]]
    return accuracy(lemmas, tokens_of(test))


def with_means(names: Iterable[str], lines: Iterable[tuple[str, list[float | None]]]) -> None:
    header(*names)
    table = []
    for name, shares in lines:
        row(name, *map(percent, shares))
        table.append(shares)
    row("mean", *(percent(None if None in c else fmean(c)) for c in zip(*table, strict=True)))


def from_treebanks(args: argparse.Namespace) -> None:
    def measure(code: str, train: Path) -> list[float | None]:
        test = treebanks.parts(args.data, "test")[code]
        model, tokens = pp.Morphology.from_file(train), tokens_of(test)
        peers = [by_simplemma(code, tokens), args.udpipe and by_udpipe(train, test, args.udpipe)]
        return [bare(model, tokens), *peers, tagged(model, tokens)]

    names = "Treebank", "proportio", "simplemma", "UDPipe 1", "proportio, with UPOS and FEATS"
    with_means(names, ((code, measure(code, path)) for code, path in chosen(args, "train")))


def ready_languages(args: argparse.Namespace) -> None:
    def measure(code: str, tokens: list[Token]) -> list[float | None]:
        return [bare(pp.Morphology.language(code), tokens), by_simplemma(code, tokens)]

    paths = [(code, path) for code, path in chosen(args, "dev") if code in SUPPORTED_LANGUAGES]
    lines = ((code, measure(code, tokens_of(path))) for code, path in paths)
    with_means(["Language", "proportio", "simplemma"], lines)


def chosen(args: argparse.Namespace, part: str) -> list[tuple[str, Path]]:
    paths = treebanks.parts(args.data, part).items()
    return [(code, path) for code, path in paths if not args.languages or code in args.languages]


def english(args: argparse.Namespace) -> None:
    import lemminflect

    def by_lemminflect(token: Token) -> str:
        covered = token.upos in ("NOUN", "PROPN", "VERB", "AUX", "ADJ", "ADV")
        lemmas = lemminflect.getLemma(token.form, token.upos) if covered else ()
        return next(iter(lemmas), token.form)

    tokens, model = tokens_of(args.data / PUD), pp.Morphology.english()
    with_upos = model.lemmatize_batch(token[:2] for token in tokens)
    header("Lemmatizer", "Given", "Exact lemmas")
    row("proportio", "tokens", percent(bare(model, tokens)))
    row("simplemma", "tokens", percent(by_simplemma("en", tokens)))
    row("proportio", "UPOS", percent(accuracy(with_upos, tokens)))
    row("LemmInflect", "UPOS", percent(accuracy(map(by_lemminflect, tokens), tokens)))
    row("proportio", "UPOS and FEATS", percent(tagged(model, tokens)))


def speed(args: argparse.Namespace) -> None:
    """Each round has the lexicon open, and remembers no word of the round before."""

    def rate(work: Callable[[], object]) -> float:
        start = time.process_time()
        work()
        return len(forms) / (time.process_time() - start)

    def ours() -> float:
        model = pp.Morphology.english()
        return rate(lambda: list(model.lemmatize_batch(forms)))

    def theirs() -> float:
        lemmatize = simplemma.Lemmatizer().lemmatize
        lemmatize("the", "en")
        return rate(lambda: [lemmatize(form, "en") for form in forms])

    forms = [token.form for token in tokens_of(args.data / PUD)]
    own, peer = map(median, zip(*((ours(), theirs()) for _ in range(ROUNDS)), strict=True))
    header("Tokens a second", "simplemma", "Ratio")
    row(f"{own:,.0f}", f"{peer:,.0f}", f"{own / peer:.2f}")


TABLES = {
    "treebanks": from_treebanks,
    "languages": ready_languages,
    "english": english,
    "speed": speed,
}


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--only", nargs="+", choices=TABLES, default=TABLES, metavar="TABLE")
    options.add_argument("--languages", nargs="+", metavar="CODE")
    options.add_argument("--udpipe", type=Path, metavar="FOLDER", help="for UDPipe's models")
    args = options.parse_args()
    for name in args.only:
        TABLES[name](args)
        print()


if __name__ == "__main__":
    main()
