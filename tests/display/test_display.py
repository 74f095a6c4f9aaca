import io
from xml.etree import ElementTree

import pytest
from rich.console import Console

import proportio as pp
from proportio.display.cards import Card, Line, Quoted
from proportio.display.html import page, proportion_html
from proportio.display.terminal import figure_tables, show
from proportio.display.text import width
from proportio.display.trees import tree_lines
from proportio.learning.evidence import cite
from proportio.tasks.answer import shown

HOSTILE = "<script>[red]\x1b[2J\u202e&"


def drawn(card, columns=80):
    console = Console(file=io.StringIO(), width=columns)
    show(console, card)
    return console.file.getvalue()


def aligned(*terms):
    return Card("", [Line(["holds"], proportion=pp.explain(*terms).factors)])


def test_rows_line_up_whatever_the_script():
    _, *rows = drawn(aligned("食べる", "食べない", "ne\u0301る", "ne\u0301ない")).splitlines()
    assert len({width(row[: max(row.find("る"), row.find("な"))]) for row in rows}) == 1


def test_a_narrow_window_gets_blocks_that_fit():
    lines = drawn(aligned("believe", "unbelievable", "forgive", "unforgivable"), 16).splitlines()
    assert max(map(len, lines)) <= 16
    assert sum("able" in line for line in lines) == 2


def test_each_term_shows_its_cell_and_whether_it_is_a_guess():
    words, tags = ["walks", "walked", "glorps", "glorped"], ["V;PRS", "V;PST"] * 2
    card = Card("", [Line(["glorped"], evidence=shown([cite(words, tags, ["glorps"])]))])
    line = "walks (V;PRS) : walked (V;PST) :: glorps (V;PRS, guessed) : glorped (V;PST)"
    assert line in drawn(card)
    assert "V;PRS, guessed" in page("", [card])


@pytest.mark.parametrize("columns", [80, 24])
def test_phones_stay_beside_their_letters(columns):
    words = ["cat", "cats", "dot", "dots"]
    phones = pp.explain(*(tuple(word.upper()) for word in words))
    lines = drawn(Card("", [Line(["x"], evidence=shown([cite(words), phones]))]), columns)
    _, *rows = lines.splitlines()
    if columns == 80:
        assert rows[0].index("dots") == rows[1].index("D O T S")
    else:
        assert rows[3].split() == [":", "dots", "D", "O", "T", "S"]


def test_no_figure_and_no_heading_is_broken():
    headers = ["group", "match", *[f"macro precision{n}" for n in range(7)]]
    console = Console(file=io.StringIO(), width=80)
    console.print(*figure_tables(headers, [["all", "lemma+pos", *["100.0 ±23.6"] * 7]], 2, 80))
    text = console.file.getvalue()
    assert text.count("100.0 ±23.6") == text.count("precision") == 7


def test_no_guess_is_shown_as_certain():
    assert Line(["x"], 0.9999).status == "0.99"


def test_a_tree_is_drawn():
    tree = pp.Tree.parse("(A (A|.A un) (A (V do) (A|V. able)))")
    assert list(tree_lines(tree)) == [
        "A",
        "├─ A|.A ─ un",
        "└─ A",
        "   ├─ V ─ do",
        "   └─ A|V. ─ able",
    ]


def test_right_to_left_factors_run_right_to_left():
    assert 'dir="rtl"' in proportion_html(pp.explain("كتب", "يكتب", "شرب", "يشرب").factors)


def test_text_stays_text():
    tree = pp.Tree(HOSTILE, [HOSTILE])
    four = [HOSTILE] * 4
    evidence = [HOSTILE, Quoted([four], four, four)]
    line = Line([HOSTILE], 0.5, tree=tree, evidence=evidence, proportion=[four])
    card = Card(HOSTILE, [line], HOSTILE)
    for text in (drawn(card, 200), page(HOSTILE, [card])):
        assert "[red]\\x1b[2J\\u202e" in text
        assert not set(text) & {"\x1b", "\u202e"}
    assert "<script>" not in page(HOSTILE, [card])
    assert ElementTree.fromstring(tree._repr_svg_())[-1].text.startswith("<script>")


@pytest.mark.parametrize(
    "ask", [lambda m: m.analyze("glorped")[0], lambda m: m.paradigm("glorp", "V")]
)
def test_guesses_stand_out_in_a_notebook(ask):
    english = pp.Morphology.english()
    assert "italic" in ask(english)._repr_html_()
    assert "italic" not in english.paradigm("walk", "V")._repr_html_()
