"""A folder from someone else reads nothing outside itself, and fetches nothing."""

import os
import socket
from contextlib import suppress

import pytest

from tests.support import page_text, read_csv

EXTENDS = '{% extends "builtin/lines/page.html" %}'
TABLE = "  own: {kind: table, rows: Row, table: TABLE, columns: {amount: {label: Amount}}}\n"


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """Sockets are replaced, so that nothing could leave the machine even if a guard failed."""
    attempts = []

    def refused(*arguments, **options):
        attempts.append(arguments)
        raise OSError("no network in tests")

    monkeypatch.setattr(socket, "getaddrinfo", refused)
    monkeypatch.setattr(socket.socket, "connect", refused)
    yield
    assert not attempts


@pytest.fixture
def outside(tmp_path):
    (tmp_path / "private").mkdir()
    (tmp_path / "private" / "pay.csv").write_text("row,amount\nsecret,5\n")
    return tmp_path / "private" / "pay.csv"


def template(folder, body):
    page = f"{EXTENDS}\n{{% block content %}}{body}{{% endblock %}}"
    return folder.write("templates/lines/page.html", page)


@pytest.mark.parametrize("how", ["relative", "absolute", "link"])
def test_a_table_outside_the_folder_needs_leave(how, simple, outside):
    if how == "link":
        with suppress(OSError):
            (simple.path / "link.csv").symlink_to(outside)
        if os.name == "nt" and not (simple.path / "link.csv").is_symlink():
            pytest.skip("Wine makes no links, and Windows makes them only for an administrator.")
    name = {"relative": "../private/pay.csv", "absolute": str(outside), "link": "link.csv"}[how]
    simple.append(TABLE.replace("TABLE", name))
    assert "is outside the filing's folder" in simple.problems()
    assert simple.values(allow=[outside.parent])["own.amount.secret"] == 5


@pytest.mark.parametrize(
    "addition",
    [
        "  memo: {kind: narrative, file: ../private/pay.csv}\n",
        "  study: {kind: pdf, file: ../private/pay.csv}\n",
        "look: {css: ../private/pay.csv}\n",
        "look: {logo: ../private/pay.csv}\n",
        "  memo: {kind: narrative, text: '![a picture](../private/pay.csv)'}\n",
    ],
)
def test_no_other_file_outside_the_folder_is_read(addition, simple, outside):
    assert "is outside the filing's folder" in simple.append(addition).build_problems()


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ('<img src="OUTSIDE">', "is outside the filing's folder"),
        ('<link rel="stylesheet" href="OUTSIDE">', "is outside the filing's folder"),
        ('<link rel="attachment" href="OUTSIDE">', "is outside the filing's folder"),
        ('<svg><image href="OUTSIDE" width="9" height="9"/></svg>', "is outside the filing's"),
        ('<img src="https://pictures.invalid/logo.png">', "nothing is fetched from a network"),
        ("<style>@import url(http://styles.invalid/a.css);</style>", "nothing is fetched"),
        ('{% include "../../private/pay.csv" %}', "there is no template"),
        ("{{ cell.__self__ }}", "page.html:2: The template failed: access to attribute"),
        ("{{ title.__class__.__mro__ }}", "is unsafe"),
        ("{{ entries.clear() }}", "is unsafe"),
        ("{{ titel }}", "page.html:2: The template failed: 'titel' is undefined"),
        ('{{ "x" * 1000000000 }}', "arithmetic belongs in the specification"),
    ],
)
def test_what_a_template_may_not_do(body, said, simple, outside):
    assert said in template(simple, body.replace("OUTSIDE", outside.as_uri())).build_problems()


def test_a_style_sheet_fetches_nothing(simple):
    simple.append("look: {css: own.css}\n")
    simple.write("own.css", "h1 { background: url(https://pictures.invalid/a.png) }")
    assert "nothing is fetched from a network" in simple.build_problems()


def test_users_text_stays_text(simple):
    simple.edit("label: Profit", 'label: "=<b>{{ 7 * 7 }}</b>"')
    simple.append("  memo: {kind: narrative, text: 'A <img src=x> & {% raw %}'}\n")
    result = simple.build()
    assert "=<b>{{ 7 * 7 }}</b> 2.50%" in page_text(result.pdf, 3)
    assert "A <img src=x> & {% raw %}" in page_text(result.pdf, 4)
    assert "'=<b>{{ 7 * 7 }}</b>" in [row["label"] for row in read_csv(result.csv)]
