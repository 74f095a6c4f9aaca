import errno
import io
import os

import openpyxl
import pytest

import proportio as pp
from proportio.workbench import Session, storage
from proportio.workbench.session import ConflictError, LossError
from tests.workbooks import with_result, workbook


def texts(session, *addresses):
    return [cell.text for cell in session.cells(addresses)]


def rewrite(table, old, new):
    assert old in table.read_text()
    table.write_text(table.read_text().replace(old, new))


@pytest.fixture
def fill_disk(monkeypatch):
    def no_room(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    return lambda: monkeypatch.setattr(os, "fsync", no_room)


def test_saving_is_that_of_the_sheet_and_keeps_the_original(table, tmp_path):
    original, sheet, session = table.read_bytes(), pp.Sheet.open(table), Session(table)
    for each in (sheet, session):
        each.correct("H4", "akasune")
        each.add("zuka")
    sheet.save(expected := tmp_path / "expected.csv")
    assert not session.is_saved()
    session.save()
    assert table.read_bytes() == expected.read_bytes()
    assert session.is_saved()
    session.correct("H4", "akasile")
    session.save()
    assert (tmp_path / "verbs.original.csv").read_bytes() == original
    assert len(list(tmp_path.iterdir())) == 3


def test_a_later_session_does_not_overwrite_the_first_backup(table, tmp_path):
    original = table.read_bytes()
    Session(table).save()
    filled = table.read_bytes()
    Session(table).save()
    assert (tmp_path / "verbs.original.csv").read_bytes() == original
    assert (tmp_path / "verbs.original-2.csv").read_bytes() == filled


def test_the_next_session_takes_up_unsaved_edits(table):
    session = Session(table)
    session.correct("H4", "akasune", author="gone")
    session.correct(session.add("zuka")[0], "nizuka")
    session.correct("C3", "wrong")
    session.undo()
    again = Session(table)
    assert texts(again, "H4", "C31", "C3") == ["akasune", "nizuka", "nibita"]
    assert all(again.undo(author="new") for _ in range(3))
    assert again.undo() is None
    assert [path.name for path in table.parent.iterdir()] == ["verbs.csv"]


def test_an_undo_after_saving_is_an_unsaved_edit(table):
    session = Session(table)
    session.correct("C3", "first")
    session.correct("C3", "second")
    session.save()
    session.undo()
    session.undo()
    assert not session.is_saved()
    assert texts(Session(table), "C3") == ["nibita"]


def test_a_save_that_is_cut_short_does_nothing_twice(table, tmp_path):
    session = Session(table)
    session.correct("C3", "first")
    session.correct("C3", "second")
    session.add("zuka")
    journal = (tmp_path / "verbs.csv.edits.jsonl").read_bytes()
    session.save()
    (tmp_path / "verbs.csv.edits.jsonl").write_bytes(journal)
    again = Session(table)
    assert (texts(again, "C3"), again.unplaced) == (["second"], [])
    assert len(again.sheet().addresses("zuka")) == 6


def test_a_kept_suspect_stays_kept_after_saving(table):
    session = Session(table)
    assert "G8" in [str(cell.address) for cell in session.sheet().suspects()]
    session.correct("G8", "upiklie")
    session.save()
    again = Session(table)
    assert again.is_saved()
    assert "G8" not in [str(cell.address) for cell in again.sheet().suspects()]


def test_a_full_disk_loses_neither_edits_nor_the_file(table, fill_disk, monkeypatch):
    original, session = table.read_bytes(), Session(table)
    session.correct("H4", "before")
    fill_disk()
    session.correct("F5", "after")
    assert "No space" in session.journal_error
    with pytest.raises(pp.InputError, match="No space"):
        session.save()
    assert table.read_bytes() == original
    monkeypatch.undo()
    session.write_journal()
    assert not session.journal_error
    assert texts(Session(table), "H4", "F5") == ["before", "after"]


def test_a_file_that_changed_is_not_overwritten_and_edits_follow_their_rows(table):
    session = Session(table)
    session.correct("H4", "akasune")
    session.correct("C3", "mine")
    rewrite(table, "bita,eat,nibita", "sila,sew,nisila,,,,,,\nbita,eat,theirs")
    theirs = table.read_bytes()
    with pytest.raises(ConflictError, match="changed on disk"):
        session.save()
    [copy] = session.save_copy()
    assert "mine" in copy.read_text()
    assert table.read_bytes() == theirs
    session.reload()
    assert texts(session, "H5", "C4") == ["akasune", "theirs"]
    session.save()
    assert list(map(str, Session(table).unplaced)) == ["bita, Present;1sg: mine"]


def test_a_change_during_the_filling_is_noticed_too(table, monkeypatch):
    session, fill = Session(table), storage.filled

    def interrupted(sheet):
        rewrite(table, "eat", "devour")
        return fill(sheet)

    monkeypatch.setattr(storage, "filled", interrupted)
    with pytest.raises(ConflictError):
        session.save()
    assert "devour" in table.read_text()


def test_authors_undo_only_their_own_edits(table):
    session = Session(table)
    session.add("zuka", author="a")
    session.correct("H4", "of a", author="a")
    session.correct(session.add("zina", author="b")[0], "of b", author="b")
    session.undo(author="a")
    session.undo(author="a")
    assert session.undo(author="a") is None
    assert texts(session, "H4", "C31") == ["", "of b"]
    assert texts(Session(table), "H4", "C31") == ["", "of b"]


def test_authors_do_not_overwrite_each_other_unawares(table):
    session = Session(table)
    session.correct("F5", "earlier", author="a")
    session.correct("H4", "of a", author="a", seen=("kasa", ""))
    with pytest.raises(ConflictError, match="of a"):
        session.correct("H4", "of b", author="b", seen=("kasa", ""))
    session.correct("H4", "of b", author="b", seen=("kasa", "of a"))
    with pytest.raises(ConflictError, match="built on it"):
        session.undo(author="a")
    session.undo(author="a")
    assert texts(session, "H4", "F5") == ["of b", ""]


def test_two_sessions_on_one_file_do_not_lose_each_other_s_edits(table):
    first, second = Session(table), Session(table)
    first.correct("H4", "first")
    with pytest.raises(ConflictError, match="another workbench"):
        second.correct("F5", "second")
    second.reload()
    second.correct("F5", "second")
    assert texts(Session(table), "H4", "F5") == ["first", "second"]


@pytest.mark.parametrize("line", ["{", "[]", '{"lemma": 3}', '{"address": [1], "lemma": "a"}'])
def test_a_damaged_journal_is_reported_and_left_alone(table, line):
    (journal := table.with_name("verbs.csv.edits.jsonl")).write_text(line)
    with pytest.raises(pp.InputError, match="damaged"):
        Session(table)
    assert journal.read_text() == line


def test_a_lexeme_is_not_added_twice(table):
    with pytest.raises(pp.InputError, match="already"):
        Session(table).add(" kasa ")


ROWS = [["lemma", "PRS", "PST"], ["bita", "abita", "abitile"], ["kasa", "akasa", None]]


def test_a_typed_formula_stays_text_in_a_workbook(tmp_path):
    (path := tmp_path / "verbs.xlsx").write_bytes(workbook(Verbs=ROWS))
    session = Session(path)
    session.correct("C3", "=1+1")
    session.save()
    saved = openpyxl.load_workbook(io.BytesIO(path.read_bytes()))["Verbs"]["C3"]
    assert (saved.value, saved.data_type) == ("=1+1", "s")


def test_what_cannot_be_kept_is_said_before_writing(tmp_path):
    data = with_result(workbook(Verbs=[*ROWS, ["lupa", "alupa", '=T("")']]), "C4", "")
    (path := tmp_path / "verbs.xlsx").write_bytes(data)
    session = Session(path)
    with pytest.raises(LossError, match="formulas in C4"):
        session.save()
    assert path.read_bytes() == data
    session.save(anyway=True)
    assert path.read_bytes() != data


def test_a_compiled_lexicon_is_saved_beside_itself(table, tmp_path):
    pp.Morphology.from_file(table, columns="Present,Past").save(path := tmp_path / "verbs.ppo")
    original, session = path.read_bytes(), Session(path)
    session.correct("B2", "changed")
    [written] = session.save()
    assert (written.name, path.read_bytes()) == ("verbs.ppo.tsv", original)
    assert "changed" in written.read_text()


def test_a_paralex_package_is_saved_in_place(tmp_path):
    forms = "form_id,lexeme,cell,orth_form\n1,bita,pst,abitile\n2,kasa,pst,\n3,lupa,pst,\n"
    (tmp_path / "forms.csv").write_text(forms)
    description = '{"resources": [{"name": "forms", "path": "forms.csv"}]}'
    (tmp_path / "verbs.package.json").write_text(description)
    session = Session(tmp_path)
    session.correct("D3", "akasile")
    session.save()
    assert "2,kasa,pst,akasile\n3,lupa,pst,alupile [guess" in (tmp_path / "forms.csv").read_text()
    assert (tmp_path / "forms.original.csv").read_text() == forms
