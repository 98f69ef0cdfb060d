"""A layout neither depends on the program that calls it nor disturbs that program's threads."""

import gc
import logging
from concurrent.futures import ThreadPoolExecutor

from filing_builder.render.layout import weasy_loader


def test_a_bad_style_is_refused_though_logging_is_off(simple):
    simple.append("look: {css: own.css}\n").write("own.css", "h1 { colour: red }")
    logging.disable(logging.CRITICAL)
    try:
        assert "own.css:1: The page cannot be drawn" in simple.build_problems()
    finally:
        logging.disable(logging.NOTSET)


def test_other_threads_keep_weasyprints_classes_and_their_garbage_collection(monkeypatch):
    from weasyprint import css

    from filing_builder.render.layout import weasy

    def look():
        classes = (css.ComputedStyle, css.AnonymousStyle)
        return all(isinstance(each, type) for each in classes), gc.isenabled()

    seen, geometry = [], weasy.PageGeometry
    with ThreadPoolExecutor(1) as other:
        assert other.submit(look).result() == (True, True)
        monkeypatch.setattr(
            weasy,
            "PageGeometry",
            lambda page: seen.append(other.submit(look).result()) or geometry(page),
        )
        weasy_loader.warm_up()
    assert seen == [(True, True)]


def test_what_another_thread_frees_during_a_layout_waits_for_its_end():
    from weasyprint.text.ffi import ffi

    from filing_builder.render.layout.exclusion import exclusively

    freed = []
    with ThreadPoolExecutor(1) as other, exclusively():
        held = [ffi.gc(ffi.new("int *", 7), lambda pointer: freed.append(pointer[0]))]
        other.submit(held.clear).result()
        assert freed == []
    assert freed == [7]
