"""Gets a form for every part: one layout for each distinct HTML, from the cache where it can."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from filing_builder.compiler.filing import Filing
from filing_builder.pdf_pages.ink.troubles import DOUBTS
from filing_builder.problems import Place, Problems
from filing_builder.problems.catalog.printed_pages import MISSING_FONT
from filing_builder.problems.input_warnings import announce
from filing_builder.render.html.composition import Part
from filing_builder.render.layout.cache import Cache, files_unchanged
from filing_builder.render.layout.doubts import warn_of_doubts
from filing_builder.render.layout.faults import breadth, report_faults, rewritten
from filing_builder.render.layout.form import Fault, Form, Substitute
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.outside_pages import outside_form
from filing_builder.render.layout.weasy_loader import lay_out as lay_out
from filing_builder.render.typeface import AS_ZEROS
from filing_builder.spec.tables.decoding import decode
from filing_builder.system.progress import Progress
from filing_builder.system.task_queue import TaskQueue

_breadth = lru_cache(maxsize=10_000)(breadth)


def _stand_ins(parts: Sequence[Part]) -> list[str]:
    """For each blank, the widest text that any of the parts writes there, with zeros for digits.

    What fits the stand-in fits them all, and a change of digits leaves the layout as it is.
    """
    columns = zip(*(part.texts for part in parts), strict=True)
    shapes = (set("\n".join(column).translate(AS_ZEROS).split("\n")) for column in columns)
    return [max(shape, key=_breadth) or "0" for shape in shapes]


@dataclass
class _Order:
    """A layout that has been asked for, and the parts that will share it."""

    job: Job
    parts: list[Part]
    form: Form | Future[Form]


class Scheduler:
    """Parts are ordered as soon as they are filled, and their forms are collected at the end."""

    def __init__(
        self, filing: Filing, cache: Cache, queue: TaskQueue[Form], progress: Progress
    ) -> None:
        self.filing, self.cache, self.queue, self.progress = filing, cache, queue, progress
        folder, css = filing.folder, filing.spec.look.css if filing.spec.look else None
        self._css_place = Place(folder.shown(css or ""))
        text = decode(folder.read(css, css.place), self._css_place) if css else ""
        self._plain = Job("", text, str(css or ""), folder, Place(""))
        self._orders: dict[str, _Order] = {}

    def order(self, parts: Sequence[Part]) -> None:
        """Parts that differ only in their blanks get the very same form."""
        alike: dict[tuple[str, int], list[Part]] = defaultdict(list)
        for part in parts:
            if part.page.pdf is None:
                alike[part.html, len(part.texts)].append(part)
        for group in alike.values():
            self._order(group, group[0].written_in(_stand_ins(group)), leave_blanks=True)

    def in_full(self, parts: Sequence[Part]) -> list[Form]:
        """Lays a part out with its figures in it. That is slow, but some fonts and styles cannot be
        written in afterward."""
        for part in parts:
            self._order([part], part.written_in(), leave_blanks=False)
        return self.collect(parts)

    def collect(self, parts: Sequence[Part]) -> list[Form]:
        """The form of each part, once all that were ordered are laid out."""
        for done, total in self.queue.finish():
            self.progress("Laying out", done, total)
        orders, self._orders = self._orders, {}
        problems, forms = Problems(), dict[int, Form]()
        doubts: list[tuple[Part, Fault]] = []
        known = self.filing.warnings
        for order in orders.values():
            form = order.form
            if isinstance(form, Future):
                form = form.result()
                report_faults(form.faults, order.parts, problems)
                if not form.faults and files_unchanged(form.files, order.job):
                    self.cache.put(order.job, form)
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

    def _order(self, parts: list[Part], html: str, leave_blanks: bool) -> None:
        if html in self._orders:
            self._orders[html].parts += parts
            return
        job = replace(self._plain, html=html, place=parts[0].place, leave_blanks=leave_blanks)
        form = self.cache.get(job) or self.queue.add(partial(lay_out, job), len(html))
        self._orders[html] = _Order(job, parts, form)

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
