"""A warm build gives the bytes of a cold one, whatever has happened to the cache."""

import os
import shutil
import sys

import pytest
from PIL import Image

from filing_builder.compiler.filing import load
from filing_builder.render.html import bytecode, sandbox
from filing_builder.render.html.composition import compose
from filing_builder.render.layout import scheduler
from filing_builder.render.layout.weasy_loader import expects_layouts
from filing_builder.render.pdf import paging
from tests.support import page_text


def cold(folder):
    shutil.rmtree(folder.out, ignore_errors=True)
    return folder.build().pdf.read_bytes()


def cached(folder):
    return sorted((folder.out / ".filing-builder" / "cache").iterdir())


def test_new_figures_need_no_new_layout(simple, monkeypatch):
    simple.build()
    simple.edit("2.50%", "3.75%")
    with monkeypatch.context() as patch:
        patch.setattr(scheduler, "lay_out", lambda job: pytest.fail("laid out again"))
        warm = simple.build().pdf
    assert "0.7125" in page_text(warm, 3)
    assert warm.read_bytes() == cold(simple)


def test_a_damaged_cache_is_laid_out_again(simple):
    whole = cold(simple)
    first, second, third = cached(simple)
    first.write_bytes(second.read_bytes())  # whole, but another page
    second.write_bytes(second.read_bytes()[:-20])
    third.write_bytes(b"")
    assert simple.build().pdf.read_bytes() == whole


@pytest.mark.parametrize(
    "change",
    [
        lambda folder: Image.new("RGB", (9, 9), "red").save(folder.path / "logo.png"),
        lambda folder: folder.write("more.css", "h1 { color: green }"),
        lambda folder: folder.edit("25.00%", "25.0001%"),
    ],
    ids=["picture", "imported style", "wider figure"],
)
def test_a_stale_cache_is_not_used(change, simple):
    Image.new("RGB", (9, 9), "navy").save(simple.path / "logo.png")
    simple.append("look: {logo: logo.png, css: own.css}\n")
    simple.write("own.css", "@import url(more.css);").write("more.css", "h1 { color: red }")
    before = cold(simple)
    change(simple)
    warm = simple.build().pdf.read_bytes()
    assert warm != before
    assert warm == cold(simple)


def test_a_rebuild_writes_only_the_pages_that_changed(simple, monkeypatch):
    simple.append("  other: {kind: lines, lines: {tax: {label: Tax, value: 2.00%}}}\n").build()
    written, write = [], paging.page_entry

    def noted(part, *rest, **options):
        written.append(part.page.key)
        return write(part, *rest, **options)

    monkeypatch.setattr(paging, "page_entry", noted)
    warm = simple.edit("2.00%", "3.00%").build().pdf.read_bytes()
    assert [key.partition(".")[0] for key in written] == ["other"]
    assert warm == cold(simple)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("label: 1", "label: 2"),
        ("format: 1", "format: 1\nwatermark: Draft"),
        ("Test State", "Other State"),
        ("  loading:", "  expense:\n    title: Loading"),
        ("    ratio:", "    rest:"),
        ("exhibits:", "exhibits:\n  memo: {kind: narrative, text: First.}"),
    ],
)
def test_a_page_of_the_last_packet_is_not_used_if_anything_on_it_changed(old, new, simple):
    before = simple.build().pdf.read_bytes()
    warm = simple.edit(old, new).build().pdf.read_bytes()
    shutil.rmtree(simple.out / ".filing-builder" / "pages")
    assert before != warm == simple.build().pdf.read_bytes()


def test_damaged_pages_of_the_last_packet_are_written_again(simple):
    whole = cold(simple)
    (file,) = (simple.out / ".filing-builder" / "pages").iterdir()
    kept = file.read_bytes()
    for damaged in (b"", kept[:-30], kept[:200] + b"damage" + kept[206:]):
        file.write_bytes(damaged)
        assert simple.build().pdf.read_bytes() == whole


def test_only_our_own_templates_are_kept_compiled(simple, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    (folder := tmp_path / "compiled").mkdir()
    filing = load(simple.write("templates/cover.html", "<p>Their own cover</p>"))

    def filled():
        monkeypatch.setattr(sandbox, "_COMPILED", bytecode.Compiled(folder))
        return [part.html for part in compose(filing).parts]

    first, files = filled(), list(folder.iterdir())
    assert files and not any(b"Their own" in file.read_bytes() for file in files)
    assert filled() == first
    for file in files:
        file.write_bytes(file.read_bytes().replace(b"<table", b"<tabby"))
    assert filled() == first


def test_a_worker_starts_early_only_if_layouts_are_likely(simple):
    assert expects_layouts([simple.path], simple.out)
    os.utime(simple.path / "filing.yaml", (0, 0))
    simple.build()
    assert not expects_layouts([simple.path], simple.out)
    os.utime(simple.path / "filing.yaml", (2**31 - 1, 2**31 - 1))
    assert expects_layouts([simple.path / "filing.yaml"], simple.out)
