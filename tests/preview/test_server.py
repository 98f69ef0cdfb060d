"""The preview's server, as the real command, without a browser."""

import json
import os
import shutil
import socket
from urllib.parse import quote

import pytest

import filing_builder
from tests.support import FILINGS, run
from tools.previewing import Preview


@pytest.fixture(scope="module")
def delaware():
    """It is only asked questions, so the tests can share it."""
    server = Preview(FILINGS / "de-2021", "--against", FILINGS / "de-2007")
    server.wait()
    yield server
    server.stop()


def ratio(server):
    return server.ask("figure?name=loading.ratio")["text"]


def test_only_the_printed_address_is_answered(delaware):
    home = f"127.0.0.1:{delaware.port}"
    assert delaware.request("packet", {"Origin": f"http://{home}"}).status == 200
    refused = [
        delaware.request("/"),
        delaware.request("/packet"),
        delaware.request(f"/{delaware.token[:-1]}/packet"),
        delaware.request("packet", {"Host": f"example.test:{delaware.port}"}),
        delaware.request("packet", {"Origin": "http://example.test"}),
        delaware.request("trial", {"Origin": "null"}, "{}"),
    ]
    assert [answer.status for answer in refused] == [403] * 6


@pytest.mark.parametrize("path", ["filing.yaml", "../filing.yaml", "%2e%2e/routes.py", "static/"])
def test_no_file_is_served_by_its_path(delaware, path):
    assert delaware.request(path).status == 404


def test_a_figure_has_the_formula_that_explain_gives(delaware):
    name = "indication.change_before_benefits"
    [explained] = filing_builder.explain(FILINGS / "de-2021", name)
    figure = delaware.ask(f"figure?name={name}")
    assert figure["filled_in"] == explained.filled_in != ""
    assert [each["name"] for each in figure["feeds"]] == [p.figure.name for p in explained.parts]
    assert "[(5) Permissible Loss and Loss Adjustment Ratio]" in figure["formula"]
    assert "indication.rate_change" in [each["name"] for each in figure["uses"]]


def test_what_uses_a_figure_is_the_reverse_of_what_feeds_it(delaware):
    for shown in delaware.ask("pages/3")[::7]:
        for fed in delaware.ask(f"figure?name={shown['name']}")["feeds"]:
            uses = delaware.ask(f"figure?name={fed['name']}")["uses"]
            assert shown["name"] in [each["name"] for each in uses]


@pytest.mark.parametrize("words", ["permissible loss", "0.6812", ".6812", "68.12%", "0.68120"])
def test_a_search_by_label_or_value(delaware, words):
    names = [hit.get("name") for hit in delaware.ask(f"search?words={quote(words)}")["hits"]]
    assert "indication.permissible_loss_ratio" in names


def test_a_search_in_an_actuarys_words(filing, preview):
    folder = filing("""
        paid: {kind: development, triangle: paid.csv, tail: 1.050}
        own:
          kind: lines
          lines:
            a: {label: Loss Cost Multiplier, value: 1.400}
            b: {label: Ratio, value: 0.7200}
            c: {label: Share, value: 72.0%}
            d: {label: Nearly, value: 0.7201}
    """)
    server = preview(folder.write("paid.csv", "Accident Year,12,24\n2027,200,300\n2028,400,\n"))
    server.wait()

    def found(words):
        return [hit.get("name") for hit in server.ask(f"search?words={quote(words)}")["hits"]]

    assert found("0.72") == found("72%") == ["own.b", "own.c"]
    assert (found("72"), found("LCM"), found("tail factor")) == (
        ["own.c"],
        ["own.a"],
        ["paid.tail"],
    )


def test_the_changes_that_matter_come_first(delaware):
    def step(start):
        return delaware.ask(f"change?leading&page=1&direction=1&from={start}")

    first = step("")
    assert first["name"] == delaware.ask("packet")["headlines"][0]["name"]
    assert first["remark"].startswith("This is change 1 of")
    assert first["remark"].endswith("under “Headline results”.")
    assert step(first["name"])["remark"].startswith("This is change 2 of")


def test_only_the_page_itself_may_write(simple, preview):
    before = simple.edit("2.50%}", "2.50%}  # REVIEW").text()
    server, read_only = preview(simple), preview(simple, "--read-only")
    left = server.ask("left")
    steps = [{"do": "tick", "line": left["items"][0]["mark"]}]
    edit = json.dumps({"what": "A tick", "steps": steps, "seen": left["seen"]})

    def own(each):
        return {"Origin": f"http://127.0.0.1:{each.port}"}

    refused = [
        server.request("edit", {}, edit),
        server.request("edit", {"Origin": "http://example.test"}, edit),
        server.request("/edit", own(server), edit),
        *(read_only.request(path, own(read_only), edit) for path in ("edit", "undo", "upload")),
    ]
    assert [answer.status for answer in refused] == [403] * 6
    assert server.request("edit", own(server), "[]").status == 400
    assert server.request("package.zip").status == 409
    assert simple.text() == before
    assert server.request("edit", own(server), edit).status == 200
    assert server.request("edit", own(server), edit).status == 409
    assert simple.text() == before.replace("  # REVIEW", "")


def test_a_warning_is_listed_with_its_figure_and_its_value(simple, preview):
    simple.append("selections:\n  - {figure: loading.ratio, value: 7.25, reason: A slip.}\n")
    (server := preview(simple)).wait()
    [item] = server.ask("left")["items"]
    assert item["accept"] == {"warning": "far-from-computed/loading.ratio", "value": "7.2500"}
    assert (item["figure"], item["fields"][0]["value"]) == ("loading.ratio", "7.25")


def test_a_search_by_exhibit_and_line(delaware):
    hits = delaware.ask(f"search?words={quote('12 (5)')}")["hits"]
    assert [hit["name"] for hit in hits] == ["indication.permissible_loss_ratio"]


def test_the_downloads_are_what_build_writes(delaware, tmp_path):
    filing_builder.build(FILINGS / "de-2021", tmp_path, xlsx=True)
    assert delaware.request("packet.pdf").body == (tmp_path / "de-2021.pdf").read_bytes()
    assert delaware.request("workbook.xlsx").body == (tmp_path / "de-2021.xlsx").read_bytes()


def test_a_busy_port_is_an_error(simple):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("preview", simple, "--port", port, "--no-browser")
    assert result.exit_code == 2
    assert f"Port {port} is in use" in result.stderr


def test_saves_and_trials_of_every_sort(simple, preview, tmp_path_factory):
    old = shutil.copytree(simple.path, tmp_path_factory.mktemp("old") / "old") / "filing.yaml"
    server, whole = preview(simple, "--against", old), simple.text()
    assert server.wait()["version"] == 1

    server.request("trial", body=json.dumps({"loading.profit": "5%"}))
    server.wait(lambda status: status["tried"])
    assert ratio(server) == "0.7000"
    assert ([p.name for p in simple.path.iterdir()], simple.text()) == (["filing.yaml"], whole)

    server.request("trial", body=json.dumps({"loading.profit": "much"}))
    status = server.wait(lambda status: status["refused"])
    assert "much" in status["refused"][0]["text"]
    assert (status["problems"], status["trial"]) == ([], {"loading.profit": "5%"})

    simple.edit("2.50%", "4.00%")  # The trial must not hide what is saved.
    server.wait(lambda status: not status["tried"])
    assert server.ask("figure?name=loading.ratio")["was"] == "0.7250"
    assert ratio(server) == "0.7100"

    old.write_text(whole.replace("25.00%", "50.00%"))
    server.wait(lambda status: server.ask("figure?name=loading.ratio")["old"] == "0.4750")

    for percent in range(1, 21):  # A burst of saves ends on the last.
        simple.write("filing.yaml", whole.replace("25.00%", f"{percent}.00%"))
    server.wait(lambda status: ratio(server) == "0.7750")

    simple.write("filing.yaml", whole[: whole.index("2.50%")])  # A file that is half written
    assert "filing.yaml, line" in server.wait(lambda s: s["problems"])["problems"][0]["place"]
    assert ratio(server) == "0.7750"

    simple.write("filing.yaml", whole)
    server.wait(lambda status: not status["problems"])
    shutil.rmtree(simple.path)
    assert server.wait(lambda status: status["problems"])["version"]
    assert server.request("packet.pdf").status == 409

    simple.write("filing.yaml", whole.replace("2.50%", "5.00%"))
    server.wait(lambda status: not status["problems"])
    assert ratio(server) == "0.7000"


@pytest.mark.skipif(os.name == "nt", reason="Under Wine there is no console to press Ctrl-C in.")
def test_ctrl_c_during_a_build_leaves_nothing_behind(preview, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    server = preview(FILINGS / "de-2013")
    status = server.ask("status")
    while status["work"] and not status["work"].startswith("Laying out"):
        status = server.ask(f"status?after={status['number']}")
    assert list(tmp_path.iterdir())
    assert server.stop().strip() == ""  # It waits for every process that has the same output.
    assert (server.process.returncode, list(tmp_path.iterdir())) == (0, [])
