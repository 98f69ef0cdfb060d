"""The public functions may be called from several threads at once."""

import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from reportlab.pdfgen.canvas import Canvas

import filing_builder
from filing_builder.render.typeface import Typeface

THREADS = 8


def study(path, rate):
    """An invented outside PDF, with a form field."""
    canvas = Canvas(str(path), pagesize=(612, 792), invariant=True)
    canvas.drawString(72, 700, "Selected multiplier")
    canvas.acroForm.textfield(name="multiplier", value=rate, x=350, y=694, width=60, height=18)
    canvas.showPage()
    canvas.save()
    return path


def test_a_watermark_is_drawn_alike_by_threads_that_share_a_font():
    expected, interval = Typeface(1).outline("DRAFT"), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        for _ in range(10):
            with ThreadPoolExecutor(THREADS) as pool:
                assert set(pool.map(Typeface(1).outline, ["DRAFT"] * THREADS)) == {expected}
    finally:
        sys.setswitchinterval(interval)


def test_build_verify_and_diff_from_eight_threads(filing):
    def made(n):
        exhibits = f"""
            loading: {{kind: lines, label: 1, lines: {{profit: {{label: Profit, value: {n}.5%}}}}}}
            study: {{kind: pdf, label: 2, file: study.pdf}}
        """
        folder = filing(exhibits, "look: {css: ours.css}\n" * (n % 2), name=f"{n}/own")
        study(folder.path / "study.pdf", f"1.{n}50")
        return folder.write("ours.css", "td {color: navy}")

    folders, together = list(map(made, range(THREADS))), Barrier(THREADS, timeout=300)

    def in_threads(work):
        def started_together(n):
            together.wait()
            return work(n)

        with ThreadPoolExecutor(THREADS) as pool:
            return list(pool.map(started_together, range(THREADS)))

    packets = in_threads(lambda n: folders[n].build().pdf)
    assert all(in_threads(lambda n: filing_builder.verify(packets[n], jobs=1).ok))

    def changes(n):
        pairs = (packets, [folder.path / "study.pdf" for folder in folders])
        results = [filing_builder.diff(files[n - 1], files[n], jobs=1) for files in pairs]
        return [(change.old, change.new) for result in results for change in result.changes]

    for n, found in enumerate(in_threads(changes)):
        before = (n - 1) % THREADS
        assert found == [(f"{before}.5%", f"{n}.5%"), (f"1.{before}50", f"1.{n}50")]
