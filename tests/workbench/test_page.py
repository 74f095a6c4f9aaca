"""The real page, in Chromium."""

import os
import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from proportio.workbench import Session
from proportio.workbench.api import Workbench
from scripts.browsing import CHROMIUM, PATIENCE_MS, cell, chromium, serving
from tests.languages import SUFFIXING, stems
from tests.workbooks import workbook

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        is_required = os.environ.get("PROPORTIO_BROWSER_TESTS") == "required"
        (pytest.fail if is_required else pytest.skip)("chromium is not installed")
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a table, or an address. Fails on a script's error, and on a request elsewhere."""
    faults = []
    with ExitStack() as servers, browser.new_context() as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("request", lambda r: "//127.0.0.1:" in r.url or faults.append(r.url))

        def visit(table=None, address=None):
            workbench = Workbench(table and Session(table), folder=tmp_path / "opened")
            page = context.new_page()
            page.goto(address or servers.enter_context(serving(workbench)))
            page.wait_for_selector("#body .cell" if table or address else ".solution")
            return page

        yield visit
    assert not faults


def state(name):
    return re.compile(rf"\b{name}\b")


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def enter(page, row, column, text):
    cell(page, row, column).click()
    page.keyboard.type(f"{text}\n")


def test_inspect_edit_undo_save_and_reopen(visit, table):
    page = visit(table)
    expect(cell(page, 8, 7)).to_have_class(state("suspect"))
    expect(cell(page, 20, 6)).to_contain_text("ninukile")
    cell(page, 20, 8).click()
    expect(page.locator("#cell .headword")).to_have_text("anukile")
    expect(page.locator(".candidate .link")).to_contain_text(["anukile", "anukune"])
    term = page.locator("#cell .proportion tr.linked").first
    word = term.get_attribute("title")
    term.click()
    expect(page.locator(".cell[aria-selected=true]")).to_contain_text(word)

    enter(page, 20, 8, "anukune")
    expect(cell(page, 20, 6)).to_contain_text("ninukune")
    expect(cell(page, 20, 6)).to_have_class(state("changed"))
    page.keyboard.press("Control+z")
    expect(cell(page, 20, 6)).to_contain_text("ninukile")
    expect(cell(page, 20, 8)).to_have_class(state("guess"))

    cell(page, 4, 8).click()
    for key in ["Control+Enter", "Control+g", "Control+d", "Control+i"]:
        page.keyboard.press(key)
    page.keyboard.type("zuko\n")
    expect(cell(page, 31, 8)).to_contain_text("ezukeshe")
    page.keyboard.press("Control+s")
    expect(page.get_by_role("status")).to_contain_text("verbs.original.csv")
    assert ",ukasile,akasile,\nlupa,see,nilupa,ulupa,alupa,-," in table.read_text()

    page = visit(table)
    expect(cell(page, 4, 8)).to_have_class(state("known"))
    expect(cell(page, 5, 6)).to_have_class(state("defective"))
    expect(cell(page, 7, 4)).to_have_class(state("guess"))


def test_filters_classes_questions_and_words(visit, table):
    page = visit(table)
    lemmas = page.locator("#body .lemma")
    press(page, "Suspects")
    expect(lemmas).to_have_text(["pika"])
    press(page, "Suspects")
    page.get_by_label("Search").fill("WEAVE")
    expect(lemmas).to_have_text(["fuma"])
    page.get_by_label("Search").fill("")
    page.get_by_role("tab", name="Classes").click()
    expect(page.locator("#classes summary").first).to_contain_text("bita")
    page.get_by_label("Class", exact=True).select_option("gola")
    press(page, "Guesses")
    expect(lemmas).to_have_text(["hisa", "tola", "seba"])

    page.get_by_role("tab", name="Ask next").click()
    first = Session(table).sheet().elicit()[0]
    expect(page.locator("#ask .headword bdi")).to_have_text([first.lemma, first.tags])
    question = page.locator("#ask .headword").inner_text()
    page.get_by_label("The speaker's answer").fill("said")
    page.keyboard.press("Enter")
    expect(page.locator("#ask .headword")).not_to_have_text(question)
    expect(page.locator("#save-state")).to_have_text("1 unsaved edit")
    assert [edit.text for edit in Session(table).unsaved()] == ["said"]

    page.get_by_role("tab", name="Try a word").click()
    page.locator("#words input").fill("zuko")
    press(page, "Table of a lemma")
    expect(page.locator("#words")).to_contain_text("ezukeshe")
    press(page, "to the table")
    expect(cell(page, 31, 1)).to_have_text("zuko")


def test_two_tabs_and_a_file_that_changes(visit, table):
    first = visit(table)
    second = visit(address=first.url)
    enter(first, 4, 8, "first")
    expect(cell(second, 4, 8)).to_have_text("first")
    enter(second, 5, 6, "second")
    expect(cell(first, 5, 6)).to_have_text("second")
    first.reload()
    expect(cell(first, 4, 8)).to_have_text("first")
    first.keyboard.press("Control+z")
    expect(cell(second, 4, 8)).to_have_class(state("guess"))

    table.write_text(theirs := table.read_text().replace("eat", "devour"))
    press(first, "Save")
    expect(first.get_by_role("dialog")).to_contain_text("not overwritten")
    assert table.read_text() == theirs
    first.get_by_role("dialog").get_by_role("button", name="keep my edits").click()
    expect(cell(first, 3, 2)).to_have_text("devour")
    expect(cell(first, 5, 6)).to_have_text("second")


def test_markup_stays_text_in_a_workbook_of_several_sheets(visit, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    rows = [["lemma", "notes", "PST"], ["bita", markup, "abitile"], ["kasa", None, None]]
    other = [["lemma", "PL"], ["mtu", "wamtu"], ["mke", None]]
    (path := tmp_path / "<b>.xlsx").write_bytes(workbook(Verbs=rows, **{"<i>": other}))
    page = visit(path)
    expect(cell(page, 2, 2)).to_have_text(markup)
    enter(page, 3, 3, markup)
    cell(page, 3, 3).click()
    expect(page.locator("#cell .headword")).to_have_text(markup)
    page.get_by_role("tab", name="<i>").click()
    expect(cell(page, 3, 2)).to_contain_text("wamke")
    assert page.locator("main img, main i").count() == 0


def test_a_large_table_draws_only_what_is_in_view(visit, tmp_path):
    lemmas, cells = stems(5_000), ["V;PRS", "V;PST"]
    rows = [",".join([x, *(SUFFIXING[tags](x) for tags in cells)]) for x in lemmas[:-1]]
    path = tmp_path / "large.csv"
    path.write_text("\n".join(["lemma,V;PRS,V;PST", *rows, f"{lemmas[-1]},,"]))
    page = visit(path)
    page.keyboard.press("Control+Home")
    expect(cell(page, 2, 1)).to_be_in_viewport()
    page.keyboard.press("Control+End")
    expect(cell(page, 5_001, 3)).to_contain_text(f"{lemmas[-1]}ux")
    assert page.locator("#body .row").count() < 50


def test_without_a_table(visit, table):
    page = visit()
    expect(page.locator(".solution .headword").first).to_have_text("undoable")
    page.get_by_label("A word").fill("unfriended")
    page.keyboard.press("Enter")
    expect(page.locator(".answers summary .text").first).to_have_text("unfriend")
    press(page, "Open the example table")
    expect(cell(page, 4, 8)).to_contain_text("akasile")
    page.go_back()
    page.wait_for_selector(".solution")
    page.locator("#file").set_input_files(table)
    enter(page, 4, 8, "akasune")
    with page.expect_download() as download:
        press(page, "Save")
    assert "ukasile,akasune," in download.value.path().read_text()
