"""A warm build gives the bytes of a cold one, whatever has happened to the cache."""

import shutil

import pytest
from PIL import Image

from filing_builder.render.layout import scheduler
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
