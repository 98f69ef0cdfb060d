"""Gets a form for every part: one layout for all that look alike, from the cache where it can."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from filing_builder.compiler.filing import Filing
from filing_builder.pdf_pages.ink.troubles import DOUBTS
from filing_builder.problems import Place, Problems
from filing_builder.problems.catalog.printed_pages import MISSING_FONT
from filing_builder.problems.input_warnings import announce
from filing_builder.render.html.composition import Part
from filing_builder.render.layout.alike import groups_of, shared_html
from filing_builder.render.layout.cache import Cache, files_unchanged
from filing_builder.render.layout.doubts import warn_of_doubts
from filing_builder.render.layout.faults import report_faults, rewritten
from filing_builder.render.layout.form import Fault, Form, Substitute
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.outside_pages import outside_form
from filing_builder.render.layout.weasy_loader import installed_fonts, layout_queue
from filing_builder.render.layout.weasy_loader import lay_out as lay_out
from filing_builder.spec.tables.decoding import decode
from filing_builder.system.progress import Progress
from filing_builder.system.task_queue import TaskQueue


@dataclass
class _Order:
    """A layout that has been asked for, and the parts that will share it."""

    job: Job
    parts: list[Part]
    form: Form | Future[Form]
    may_part: bool  # The parts have not yet been tried apart.


class Scheduler:
    """Parts are ordered as soon as they are filled, and their forms are collected at the end."""

    def __init__(
        self, filing: Filing, cache: Cache, queue: TaskQueue[Form], progress: Progress
    ) -> None:
        self.filing, self.cache, self.queue, self.progress = filing, cache, queue, progress
        folder, css = filing.folder, filing.spec.look.css if filing.spec.look else None
        self._css_place = Place(folder.shown(css or ""))
        text = decode(folder.read(css, css.place), self._css_place) if css else ""
        self._is_built_in = not css and not (folder.root / "templates").is_dir()
        self._plain = Job("", text, str(css or ""), folder, Place(""), True, self._is_built_in)
        self._orders: dict[str, _Order] = {}

    def order(self, parts: Sequence[Part]) -> None:
        """Parts that look alike get the very same form."""
        own = [part for part in parts if part.page.pdf is None]
        for group in groups_of(own, self._is_built_in, self._plain.css):
            self._order(group, shared_html(group, self._is_built_in))

    def in_full(self, parts: Sequence[Part]) -> list[Form]:
        """Lays a part out with its figures in it. That is slow, but some fonts and styles cannot be
        written in afterward."""
        for part in parts:
            self._order([part], part.written_in(), leave_blanks=False, may_part=False)
        return self.collect(parts)

    def collect(self, parts: Sequence[Part]) -> list[Form]:
        """The form of each part, once all that were ordered are laid out."""
        problems, forms = Problems(), dict[int, Form]()
        doubts: list[tuple[Part, Fault]] = []
        known = self.filing.warnings
        for order, form in self._finished():
            report_faults(form.faults, order.parts, problems)
            for substitute in form.substitutes:
                self._warn_of(substitute, order.parts[0])
            forms.update(dict.fromkeys(map(id, order.parts), form))
            found = [*form.doubts, *rewritten(order.parts[0])]
            report_faults([f for f in found if f.trouble not in DOUBTS], order.parts, problems)
            doubts += [(part, f) for f in found if f.trouble in DOUBTS for part in order.parts]
        warn_of_doubts(doubts, self.filing.problems)
        for warning in self.filing.warnings:
            if warning not in known:
                announce(warning)
        problems.raise_if_any()
        return [
            forms[id(part)] if part.page.pdf is None else outside_form(part.page.pdf, part.place)
            for part in parts
        ]

    def _finished(self) -> Iterator[tuple[_Order, Form]]:
        """Where look-alikes cannot share a form after all, as when a long title wraps, each
        exhibit's parts with the same HTML get one of their own."""
        while self._orders:
            for done, total in self.queue.finish():
                self.progress("Laying out", done, total)
            orders, self._orders = self._orders, {}
            for order in orders.values():
                form = order.form
                if isinstance(form, Future):
                    form = form.result()
                    if not form.faults and files_unchanged(form.files, order.job):
                        self.cache.put(order.job, form)
                apart = defaultdict(list)
                for part in order.parts:
                    apart[id(part.exhibit), part.html].append(part)
                if len(apart) > 1 and order.may_part and (form.faults or not form.fillable):
                    for group in apart.values():
                        self._order(group, shared_html(group, self._is_built_in), may_part=False)
                else:
                    yield order, form

    def _order(
        self, parts: list[Part], html: str, leave_blanks: bool = True, may_part: bool = True
    ) -> None:
        if html in self._orders:
            self._orders[html].parts += parts
            return
        job = replace(self._plain, html=html, place=parts[0].place, leave_blanks=leave_blanks)
        form = self.cache.get(job) or self.queue.add(partial(lay_out, job), len(html))
        self._orders[html] = _Order(job, parts, form, may_part)

    def _warn_of(self, substitute: Substitute, part: Part) -> None:
        asked, used, text = substitute
        found = f"The font {asked} is neither installed nor given by an @font-face rule."
        remedy = "Correct its name, or put its files in the filing's folder (docs/templates.md)."
        if text:
            found = f"The font {asked} lacks a character of “{text[:60]}”."
            remedy = "Use another character, or a font that has it."
        assumed = f"The page “{part.page.title}” has {used} in its place."
        place = self._css_place if asked.casefold() in self._plain.css.casefold() else part.place
        self.filing.problems.warn(MISSING_FONT, asked, place, found, assumed, remedy)


@contextmanager
def scheduling(
    filing: Filing, cache_folder: Path, progress: Progress, queue: TaskQueue[Form] | None
) -> Iterator[Scheduler]:
    """Without a `queue`, workers are started if there is enough work for them."""
    with nullcontext(queue) if queue else layout_queue(None) as working:
        yield Scheduler(filing, Cache(cache_folder, installed_fonts), working, progress)
