"""What the server refuses, and how it runs builds."""

import http.client
import os
import re
import signal
import subprocess
import sys
import time

import httpx
import psutil
import pytest

from plugin.forms.draft import Draft
from tests.jobs import ROOT, SMALL, as_toml, run

DRAFT = Draft.opened(as_toml(SMALL).encode()).model_dump()


@pytest.fixture
def client(server):
    with httpx.Client(base_url=server, params={"lang": "en"}, timeout=120, trust_env=False) as one:
        yield one


def finished(client, build):
    while "progress" in (state := client.get(f"/api/builds/{build}").json()):
        time.sleep(0.1)
    return state


def test_it_listens_on_the_loopback_address_alone(client):
    assert client.get("/").status_code == 200
    listening = [
        one.laddr.ip
        for child in psutil.Process().children()
        for one in child.net_connections()
        if one.status == "LISTEN" and one.laddr.port == client.base_url.port
    ]
    assert listening == ["127.0.0.1"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost:1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused(client, server, headers):
    assert client.post("/api/preview", json=DRAFT, headers=headers).status_code == 403
    assert client.get("/", headers=headers).status_code == 403
    assert client.post("/api/text", json=DRAFT, headers={"Origin": server}).status_code == 200


def test_uploads_have_a_limit_whether_or_not_they_state_their_size(client):
    assert client.post("/api/uploads", content=bytes(33 << 20)).status_code == 413
    unstated = client.post("/api/open", content=iter([b"#" * 100_000] * 3))
    assert unstated.json()["faults"][0]["text"] == "The file is over 256 KB"


@pytest.mark.parametrize("body", [b"", b"[]", b'{"kind": "truss", "entries": {"span_m": {}}}'])
def test_a_malformed_request_is_refused(client, body):
    assert client.post("/api/preview", content=body).status_code == 400


def test_a_failed_design_gives_its_report_and_only_its_own_files_are_served(client):
    entries = DRAFT["entries"] | {"design_load_kpa": "60", "stock": "L50x5"}
    build = client.post("/api/builds", json={"draft": DRAFT | {"entries": entries}}).json()[
        "answer"
    ]
    answer = finished(client, build)["answer"]
    assert (answer["ok"], answer["sheets"], answer["has_model"]) == (False, [], False)
    files = f"/api/builds/{build}/files"
    assert (
        "default-src 'none'"
        in client.get(f"{files}/report.html").headers["content-security-policy"]
    )
    for path in (
        f"{files}/.kmdraft.json",
        f"{files}/..%2Fout%2Freport.html",
        "/static/..%2Fapp.py",
    ):
        assert client.get(path).status_code == 404


def test_a_running_build_holds_up_no_request_and_can_be_cancelled(client):
    draft = client.get("/api/kinds/truss/start?sample=truss-24m").json()["answer"]
    earlier = set(psutil.Process().children(recursive=True))
    path = f"/api/builds/{client.post('/api/builds', json={'draft': draft}).json()['answer']}"
    assert client.post("/api/text", json=DRAFT).json()["answer"] == as_toml(SMALL)
    assert "progress" in client.get(path).json()
    [builder] = set(psutil.Process().children(recursive=True)) - earlier
    client.delete(path)
    assert client.get(path).status_code == 404
    assert not builder.is_running()


def test_a_busy_port_is_named(client):
    done = run("serve", "--port", client.base_url.port, "--no-browser")
    assert (done.returncode, done.stderr.decode()[:27]) == (2, "--port: cannot use the port")


def test_an_unfinished_build_has_no_zip(client):
    build = client.post("/api/builds", json={"draft": DRAFT}).json()["answer"]
    answer = client.get(f"/api/builds/{build}/set.zip")
    client.delete(f"/api/builds/{build}")
    assert answer.status_code == 409
    assert "no files yet" in answer.json()["faults"][0]["text"]


@pytest.mark.skipif(os.name == "nt", reason="a closed terminal is a signal only elsewhere")
def test_a_dropped_upload_and_a_closed_terminal_leave_nothing(tmp_path):
    command = [sys.executable, ROOT / "kmdraft.py", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as process:
        try:
            host = re.search(r"127\.0\.0\.1:\d+", process.stdout.readline().decode())[0]
            upload = http.client.HTTPConnection(host)
            upload.request("POST", "/api/uploads", b"half", {"Content-Length": "8"})
            upload.close()
            assert httpx.get(f"http://{host}/", timeout=60, trust_env=False).status_code == 200
            assert list(tmp_path.iterdir())
        finally:
            process.send_signal(signal.SIGHUP)
        assert process.stderr.read() == b""
    assert (process.returncode, list(tmp_path.iterdir())) == (0, [])
