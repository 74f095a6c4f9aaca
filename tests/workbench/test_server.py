import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

import httpx
import pytest

import proportio as pp
from proportio.workbench import Session, server
from proportio.workbench.api import EXAMPLE, Workbench
from scripts.browsing import serving

EDIT = {"address": ["", 4, 8], "lemma": "kasa", "before": "", "text": "akasune", "tab": "a"}


def client_of(address):
    origin, _, token = address.partition("/?token=")
    return httpx.Client(base_url=f"{origin}/{token}/", trust_env=False, timeout=120)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    workbench = Workbench(
        lexicon=pp.Morphology.from_file(EXAMPLE, columns="Present,Past"), folder=folder
    )
    workbench.example()
    with serving(workbench) as address:
        yield address


@pytest.fixture(scope="module")
def client(address):
    with client_of(address) as client:
        yield client


def test_everything_needs_the_token(address, client):
    origin = address.partition("/?")[0]
    assert urlsplit(address).hostname == "127.0.0.1"
    assert "default-src 'self'" in client.get(address).headers["content-security-policy"]
    assert client.get("page/js/main.js").headers["content-type"].startswith("text/javascript")
    for path in ["/", "/?token=", "/?token=é", "/page/js/main.js", "/wrong/api/start"]:
        assert client.get(origin + path).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "localhost:1"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_other_hosts_and_origins_are_refused(client, headers):
    assert client.post("api/start", headers=headers).status_code == 403


@pytest.mark.parametrize("path", ["%2e%2e/server.py", "..%2f..%2fdata%2fexample.csv", "js", ""])
def test_only_the_page_s_own_files_are_served(client, path):
    assert client.get(f"page/{path}").status_code == 404


@pytest.mark.parametrize(
    ("path", "body", "status", "reason"),
    [
        ("tables/0/cells", "{", 400, "not JSON"),
        ("tables/0/cells", b"\xff\xfe\xfd", 400, "not JSON"),
        ("tables/0/cells", "[" * 100_000, 400, "not JSON"),
        ("tables/0/cells", [], 400, "addresses (list)"),
        ("tables/0/cells", {"addresses": [["", "1", 1]]}, 400, "a page, a row and a column"),
        ("tables/0/cells", {"addresses": [["", 1, 10**30]]}, 400, "count from 1"),
        ("tables/0/cell", {"address": ["", 1, 1]}, 400, "no cell for a form"),
        ("tables/0/correct", EDIT | {"text": 3}, 400, "text (str)"),
        ("tables/0/correct", EDIT | {"text": "a" * 999}, 400, "250"),
        ("tables/0/correct", EDIT | {"text": "\ud800"}, 400, "text of a cell"),
        ("tables/0/correct", EDIT | {"before": "other"}, 409, "changed elsewhere"),
        ("tables/0/questions", {"top": -1}, 400, "top"),
        ("tables/0/__init__", {}, 404, "no action"),
        ("tables/0/session", {}, 404, "no action"),
        ("tables/7/status", {}, 404, "no such table"),
        ("analyze", {"word": ""}, 400, "empty"),
        ("analyze", " " * (server.REQUEST_SIZE + 1), 413, "larger than"),
        ("upload?name=../verbs.csv", "lemma,PST\na,b\n", 400, "without a folder"),
        ("upload?name=empty.csv", "", 400, "empty.csv"),
    ],
    ids=lambda value: str(value)[:24].encode("ascii", "replace").decode(),
)
def test_a_bad_request_gets_a_clear_error_and_changes_nothing(client, path, body, status, reason):
    content = body if isinstance(body, str | bytes) else json.dumps(body)
    response = client.post(f"api/{path}", content=content)
    assert response.status_code == status
    assert reason in response.json()["error"]
    assert client.post("api/tables/0/status").json()["saved"]


def test_an_uploaded_package_cannot_name_a_file_elsewhere(client, tmp_path):
    (private := tmp_path / "forms.csv").write_text("form_id,lexeme,cell,orth_form\n1,a,pst,b\n")
    for path in (str(private), f"../{tmp_path.name}/forms.csv"):
        package = {"resources": [{"name": "forms", "path": path}]}
        assert client.post("api/upload?name=a.package.json", json=package).status_code == 400


def test_words_are_tried_on_the_lexicon_that_was_given(client):
    [analysis, *_] = client.post("api/analyze", json={"word": "nizukile"}).json()["answers"]
    assert analysis["values"] == ["zuka", "Past;1sg"]
    assert analysis["evidence"][0]["terms"]


@contextmanager
def command(*arguments):
    line = [sys.executable, "-m", "proportio", "serve", *arguments, "--port", "0", "--no-browser"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        try:
            with client_of(run.stdout.readline().split()[-1]) as client:
                yield run, client
        finally:
            run.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_an_edit_outlives_a_killed_server(table):
    with command(table) as (_, client):
        assert client.post("api/tables/0/correct", json=EDIT).status_code == 200
    with command(table) as (run, client):
        cell = client.post("api/tables/0/cell", json={"address": EDIT["address"]}).json()
        assert (cell["state"], cell["text"]) == ("known", "akasune")
        run.send_signal(signal.SIGTERM)
        run.wait(120)
    assert list(map(str, Session(table).unsaved())) == ["kasa, Past;3sg: akasune"]


def test_a_port_in_use_is_named(address):
    port = urlsplit(address).port
    with pytest.raises(pp.InputError, match=f"port {port}"):
        server.Server(Workbench(), port)


@pytest.mark.parametrize(
    ("action", "word", "expected"),
    [
        ("paradigm", "sing", "sang"),
        ("decompose", "blueness", "ness"),
        ("pronounce", "cat", "K AE1 T"),
    ],
)
def test_the_built_in_lexicons_answer_without_a_table(action, word, expected):
    answers = getattr(Workbench(), action)(word)["answers"]
    assert any(expected in answer["values"][0] for answer in answers)
