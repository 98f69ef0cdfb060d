"""An edit changes its one value and no other byte, and undo restores the file."""

import codecs
import csv
import io
import os
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

from filing_builder import InputError
from filing_builder.preview.editing.csv_file import CsvFile
from filing_builder.preview.editing.history import History
from filing_builder.preview.editing.narrative_file import reword
from filing_builder.preview.editing.proposal import Proposal, digest
from filing_builder.preview.editing.typed_text import for_a_cell, plain
from filing_builder.preview.editing.yaml_file import YamlFile
from filing_builder.system import files
from tests.support import refusal

# Each @ stands for a value, and each has its keys below.
LAYOUT = """\
# Café Mutual, with a comment: {not: a key}
top: @   # (1)
exhibits:

  one:
    flow: {a: @, b: [@,  @], c: {d: @}}  # REVIEW
    list:
    - @
    -   name: @
        other: @ # last

  "two words":   @
end: @"""
KEYS = [
    ("top",),
    ("exhibits", "one", "flow", "a"),
    ("exhibits", "one", "flow", "b", 0),
    ("exhibits", "one", "flow", "b", 1),
    ("exhibits", "one", "flow", "c", "d"),
    ("exhibits", "one", "list", 0),
    ("exhibits", "one", "list", 1, "name"),
    ("exhibits", "one", "list", 1, "other"),
    ("exhibits", "two words"),
    ("end",),
]
ENCODINGS = st.sampled_from(
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    ]
)
LINE_ENDS = st.lists(st.sampled_from(["\n", "\r\n"]), min_size=1, max_size=3)
PIECES = [*"ab1 :#,-'\"[]{}&*!|>%@`\\?é;\n", ": ", " #", "- ", "---", "x: y", "1,000", "5.5%", "<<"]
TYPED = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join)


def with_ends(text, ends):
    lines = text.split("\n")
    return "".join(f"{line}{ends[n % len(ends)]}" for n, line in enumerate(lines[:-1])) + lines[-1]


def proposal_in(folder):
    seen = {path.name: digest(path.read_bytes()) for path in folder.iterdir() if path.is_file()}
    return Proposal(folder, seen=seen)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def accepted(check, typed):
    try:
        return check(typed)
    except InputError:
        assume(False)


def edited(folder, text, edit):
    (folder / "filing.yaml").write_bytes(text.encode())
    proposal = proposal_in(folder)
    edit(YamlFile(proposal))
    return proposal.content("filing.yaml").decode()


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from(["1.050", "'a b'", '"$1,000"', "0175"]), min_size=10, max_size=10),
    st.integers(0, 9),
    TYPED,
    ENCODINGS,
    LINE_ENDS,
    st.booleans(),
)
def test_a_yaml_edit_changes_one_value(tmp_path, olds, which, typed, encoding, ends, is_ended):
    (mark, codec), file, value = encoding, tmp_path / "filing.yaml", accepted(plain, typed)
    parts = with_ends(LAYOUT + "\n" * is_ended, ends).split("@")
    texts = [each for pair in zip(parts, [*olds, ""], strict=True) for each in pair]
    before, after = "".join(texts[: 2 * which + 1]), "".join(texts[2 * which + 2 :])
    file.write_bytes(original := mark + "".join(texts).encode(codec))

    proposal, history = proposal_in(tmp_path), History(tmp_path)
    YamlFile(proposal).put(KEYS[which], value)
    history.save(proposal, "an edit")

    content = file.read_bytes()
    assert content.startswith(mark + before.encode(codec))
    assert content.endswith(after.encode(codec))
    wanted = parent = YAML(typ="base").load("".join(texts))
    for key in KEYS[which][:-1]:
        parent = parent[key]
    parent[KEYS[which][-1]] = value
    assert YAML(typ="base").load(content.removeprefix(mark).decode(codec)) == wanted
    history.undo()
    assert contents(tmp_path) == {"filing.yaml": original}


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from(["12", "", '"1,000"', '"a ""b"""', "é"]), min_size=9, max_size=9),
    st.integers(0, 8),
    TYPED,
    st.sampled_from(",;\t|"),
    ENCODINGS,
    LINE_ENDS,
    st.booleans(),
)
def test_a_csv_edit_changes_one_cell(
    tmp_path, olds, which, typed, delimiter, encoding, ends, is_ended
):
    (mark, codec), file, value = encoding, tmp_path / "t.csv", accepted(for_a_cell, typed)
    layout = "Café\nyear,paid,open\n@,@, @\n\n@,@,@\n@,@,@" + "\n" * is_ended
    parts = with_ends(layout.replace(",", delimiter), ends).split("@")
    texts = [each for pair in zip(parts, [*olds, ""], strict=True) for each in pair]
    before, after = "".join(texts[: 2 * which + 1]), "".join(texts[2 * which + 2 :])
    file.write_bytes(original := mark + "".join(texts).encode(codec))
    line, column = (3, 5, 6)[which // 3], which % 3

    def rows(text):
        return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))

    proposal, history = proposal_in(tmp_path), History(tmp_path)
    CsvFile(proposal, "t.csv").put(line, column, value)
    history.save(proposal, "an edit")

    content, wanted = file.read_bytes(), rows("".join(texts))
    assert content.startswith(mark + before.encode(codec))
    assert content.endswith(after.encode(codec))
    wanted[line - 1][column] = value
    assert rows(content.removeprefix(mark).decode(codec)) == wanted
    history.undo()
    assert contents(tmp_path) == {"t.csv": original}


@settings(max_examples=50)
@given(st.integers(0, 3), TYPED, ENCODINGS, LINE_ENDS)
def test_a_markdown_edit_changes_one_line(tmp_path, which, typed, encoding, ends):
    (mark, codec), file = encoding, tmp_path / "a.md"
    lines = ["## Café  ", "It is {{ a.b }}.", "[name]", "The end."]
    file.write_bytes(original := mark + with_ends("\n".join(lines), ends).encode(codec))
    lines[which] = accepted(plain, typed)
    proposal, history = proposal_in(tmp_path), History(tmp_path)
    reword(proposal, "a.md", "\n".join(lines))
    history.save(proposal, "an edit")
    assert file.read_bytes() == mark + with_ends("\n".join(lines), ends).encode(codec)
    history.undo()
    assert file.read_bytes() == original


@pytest.mark.parametrize(
    ("text", "keys", "value", "result"),
    [
        ("a: $900  # x\n", ("a",), "$1,250", "a: $1,250  # x\n"),
        ("a: {b: $900}\n", ("a", "b"), "$1,250", 'a: {b: "$1,250"}\n'),
        ("a:\n  2026:\nb: 1\n", ("a", "2026"), "5", "a:\n  2026: 5\nb: 1\n"),
        ('a: {2026: ""}\n', ("a", "2026"), "5", 'a: {2026: "5"}\n'),
        ("a: | # x\n  one\n\nb: 1\n", ("a",), "two\nmore", "a: | # x\n  two\n  more\n\nb: 1\n"),
        ("a: &n 1\nb: *n\n", ("b",), "2", "a: &n 1\nb: 2\n"),
        ("a: &n 1\n", ("a",), "2", "a: &n 2\n"),
        ("a: x.csv # y\n", ("a",), {"file": "x", "sheet": "B"}, "a: {file: x, sheet: B} # y\n"),
        ("a: {b: 1}\n", ("a", "c"), "2", "a: {b: 1, c: 2}\n"),
        ("a: {}\n", ("a", "c"), "2", "a: {c: 2}\n"),
        ("a:\n   b: 1 # x\nz: 1", ("a", "c", "12"), "2", "a:\n   b: 1 # x\n   c: {12: 2}\nz: 1"),
        ("a:\n  b:\nz: 1", ("a", "c"), "2", "a:\n  b:\n  c: 2\nz: 1"),
        (
            "a: 1\r\nb: 2",
            ("s", 0),
            {"x": "1", "y": "2"},
            "a: 1\r\nb: 2\r\n\r\ns:\r\n  - x: 1\r\n    y: 2",
        ),
        ("s:\n- {x: 1}\nz: 1\n", ("s", 1), {"x": "2"}, "s:\n- {x: 1}\n- x: 2\nz: 1\n"),
        ("s: [{x: 1}]\n", ("s", 1), {"x": "2"}, "s: [{x: 1}, {x: 2}]\n"),
        ("s: []\n", ("s", 0), {"x": "2"}, "s: [{x: 2}]\n"),
        ("s:\n  - x: 1\n", ("s", 0, "y"), "2", "s:\n  - x: 1\n    y: 2\n"),
        (
            "a: &n {b: 1}\nc:\n  <<: *n\n  d: 2\n",
            ("c", "e"),
            "3",
            "a: &n {b: 1}\nc:\n  <<: *n\n  d: 2\n  e: 3\n",
        ),
    ],
)
def test_a_value_is_written_in_the_style_of_its_file(tmp_path, text, keys, value, result):
    assert edited(tmp_path, text, lambda yaml: yaml.put(keys, value)) == result


@pytest.mark.parametrize(
    ("text", "keys", "result"),
    [
        ("a: {b: 1, c: 2}\n", ("a", "b"), "a: {c: 2}\n"),
        ("a: {b: 1, c: 2}\n", ("a", "c"), "a: {b: 1}\n"),
        ("s:\n  - x: 1\n    y: 2\n  # z\n  - x: 3\n", ("s", 0), "s:\n  # z\n  - x: 3\n"),
        ("a: 1\ns:\n  - x: 1\nz: 1\n", ("s", 0), "a: 1\nz: 1\n"),
    ],
)
def test_an_entry_is_removed(tmp_path, text, keys, result):
    assert edited(tmp_path, text, lambda yaml: yaml.remove(keys)) == result


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("a: 1  # REVIEW\r\n", "a: 1\r\n"),
        ("a: 1  # (5)  # REVIEW\n", "a: 1  # (5)\n"),
        ("a: 1  # REVIEW # (5)\n", "a: 1  # (5)\n"),
        ("a: 1  # REVIEW with Pat\n", "a: 1  # with Pat\n"),
        ("  # REVIEW\na: 1\n", "a: 1\n"),
    ],
)
def test_a_tick_deletes_the_mark_alone(tmp_path, text, result):
    assert edited(tmp_path, text, lambda yaml: yaml.unmark(1)) == result


@pytest.mark.parametrize("keys", [("a", "b"), ("c", "b"), ("d", "b")])
def test_a_value_that_another_key_repeats_is_not_changed(tmp_path, keys):
    text = "a: &n {b: 1}\nc: *n\nd:\n  <<: *n\n"
    assert "by itself" in refusal(edited, tmp_path, text, lambda yaml: yaml.put(keys, "2"))


@pytest.mark.parametrize(
    "typed", ["=1 + a", " =a", "{{ a.b }}", "{% if a %}", "a {{", "a # REVIEW", "\u200b=a", " "]
)
def test_typed_text_is_never_run(typed):
    assert "What you typed" in refusal(plain, typed)


def test_typed_text_may_keep_its_live_figures():
    assert plain("Now {{ a }}.", was="It is {{a}}.") == "Now {{ a }}."
    assert (for_a_cell("-5.0%"), for_a_cell("A")) == ("-5.0%", "A")
    assert "formula" in refusal(for_a_cell, "@SUM(A1)")


def test_a_letter_that_the_code_page_lacks(tmp_path):
    for name in ("filing.yaml", "t.csv"):
        (tmp_path / name).write_bytes("a: é\n".encode("cp1252"))
    proposal = proposal_in(tmp_path)
    YamlFile(proposal).put(("b",), "Ω")
    assert proposal.content("filing.yaml").endswith(b'"\\u03a9"\n')
    assert "code page" in refusal(CsvFile(proposal, "t.csv").put, 1, 0, "Ω é")


@pytest.fixture
def two_files(tmp_path):
    (tmp_path / "filing.yaml").write_bytes(b"a: 1\n")
    (tmp_path / "t.csv").write_bytes(b"year,paid\n2030,1\n")
    proposal = proposal_in(tmp_path)
    YamlFile(proposal).put(("a",), "2")
    CsvFile(proposal, "t.csv").put(2, 1, "2")
    return proposal


def test_a_file_that_changed_since_it_was_read_is_left_alone(tmp_path, two_files):
    later = proposal_in(tmp_path)
    (tmp_path / "t.csv").write_bytes(b"year,paid\n2030,7\n")
    before = contents(tmp_path)
    assert "has changed since" in refusal(History(tmp_path).save, two_files, "an edit")
    assert "has changed since" in refusal(CsvFile(later, "t.csv").put, 2, 1, "2")
    assert contents(tmp_path) == before


def test_undo_does_not_lose_a_later_save(tmp_path, two_files):
    (history := History(tmp_path)).save(two_files, "an edit")
    (tmp_path / "t.csv").write_bytes(b"year,paid\n2030,7\n")
    before = contents(tmp_path)
    assert "Nothing was undone" in refusal(history.undo)
    assert contents(tmp_path) == before


def test_an_edit_of_two_files_is_whole_or_not_made(tmp_path, two_files, monkeypatch):
    before, replace = contents(tmp_path), files._replace

    def locked(new, target):
        if target.name == "t.csv":
            raise PermissionError(13, "It is open in Excel")
        replace(new, target)

    monkeypatch.setattr(files, "_replace", locked)
    assert "No file was changed" in refusal((history := History(tmp_path)).save, two_files, "")
    assert (contents(tmp_path), history.edits) == (before, [])


@pytest.mark.skipif(os.name == "nt", reason="It needs POSIX permissions and links.")
def test_permissions_are_kept_and_links_do_not_lead_out(tmp_path, two_files, tmp_path_factory):
    (tmp_path / "t.csv").chmod(0o400)
    assert "read-only" in refusal(History(tmp_path).save, two_files, "an edit")
    (tmp_path / "t.csv").chmod(0o600)
    History(tmp_path).save(two_files, "an edit")
    assert (tmp_path / "t.csv").stat().st_mode & 0o777 == 0o600

    (outside := tmp_path_factory.mktemp("allowed") / "t.csv").write_bytes(b"a\n1\n")
    Path(tmp_path / "link.csv").symlink_to(outside)
    proposal = Proposal(tmp_path, [outside.parent], {"link.csv": digest(b"a\n1\n")})
    assert "outside the filing" in refusal(CsvFile(proposal, "link.csv").put, 2, 0, "2")
