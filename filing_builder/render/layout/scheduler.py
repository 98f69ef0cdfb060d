"""Gets a form for every part: one layout for each distinct HTML, from the cache where it can."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from filing_builder.problems import Place, Problems
from filing_builder.render.html.composition import Part
from filing_builder.render.layout.cache import Cache, files_unchanged
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.outside_pages import outside_form
from filing_builder.render.layout.pango import require_pango
from filing_builder.render.resources import BOLD, REGULAR
from filing_builder.render.typeface import AS_ZEROS, typeface
from filing_builder.spec.document import Typed
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables.decoding import decode
from filing_builder.system.progress import Progress
from filing_builder.system.workers import in_parallel

WORTH_PROCESSES = 100_000  # characters of HTML: about two seconds of layout


def lay_out(job: Job) -> Form:
    """WeasyPrint is loaded only here, since a build from the cache does not need it."""
    require_pango()
    from filing_builder.render.layout.weasy import weasy_form

    return weasy_form(job)


def _breadth(text: str) -> tuple[float, str]:
    faces = (typeface(REGULAR), typeface(BOLD))
    return max(sum(face.widths.get(character, 9) for character in text) for face in faces), text


def _stand_ins(parts: Sequence[Part]) -> list[str]:
    """For each blank, the widest text that any of the parts writes there, with zeros for digits.

    What fits the stand-in fits them all, and a change of digits leaves the layout as it is.
    """
    columns = zip(*(part.texts for part in parts), strict=True)
    shapes = (set("\n".join(column).translate(AS_ZEROS).split("\n")) for column in columns)
    return [max(shape, key=_breadth) or "0" for shape in shapes]


class Scheduler:
    def __init__(
        self,
        folder: Folder,
        css: Typed | None,
        cache: Cache,
        processes: int | None,
        progress: Progress,
    ) -> None:
        self.cache, self.processes, self.progress = cache, processes, progress
        text = decode(folder.read(css, css.place), Place(folder.shown(css))) if css else ""
        self.plain = Job("", text, str(css or ""), folder, Place(""))

    def with_blanks(self, parts: Sequence[Part]) -> list[Form]:
        """Parts that differ only in their blanks get the very same form."""
        alike: dict[tuple[str, int], list[Part]] = defaultdict(list)
        for part in parts:
            if part.page.pdf is None:
                alike[part.html, len(part.texts)].append(part)
        groups = list(alike.values())
        jobs = [self._job(group[0], group[0].written_in(_stand_ins(group))) for group in groups]
        forms = dict(zip(alike, self._forms(jobs, groups), strict=True))
        return [
            forms[part.html, len(part.texts)]
            if part.page.pdf is None
            else outside_form(part.page.pdf, part.place)
            for part in parts
        ]

    def in_full(self, parts: Sequence[Part]) -> list[Form]:
        """The slow way, for figures in a font or style that cannot be written in afterward."""
        jobs = [replace(self._job(part, part.written_in()), leave_blanks=False) for part in parts]
        return self._forms(jobs, [[part] for part in parts])

    def _job(self, part: Part, html: str) -> Job:
        return replace(self.plain, html=html, place=part.place)

    def _forms(self, jobs: list[Job], groups: list[list[Part]]) -> list[Form]:
        forms = {n: form for n, job in enumerate(jobs) if (form := self.cache.get(job))}
        missing = sorted(set(range(len(jobs))) - set(forms), key=lambda n: -len(jobs[n].html))
        much = sum(len(jobs[n].html) for n in missing) > WORTH_PROCESSES
        laid_out = in_parallel(
            lay_out, [jobs[n] for n in missing], self.processes or (None if much else 1)
        )
        problems = Problems()
        for done, (n, form) in enumerate(zip(missing, laid_out, strict=True), 1):
            self.progress("Laying out", done, len(missing))
            forms[n] = form
            _report_faults(form, groups[n], problems)
            if not form.faults and files_unchanged(form, jobs[n]):
                self.cache.put(jobs[n], form)
        problems.raise_if_any()
        return [forms[n] for n in range(len(jobs))]


def _report_faults(form: Form, parts: list[Part], problems: Problems) -> None:
    for number, text, trouble in form.faults[:3]:
        part, what = parts[0], f"The text “{text[:60]}”"
        if 0 <= number < len(part.texts):
            part = max(parts, key=lambda part: _breadth(part.texts[number]))
            what = f"{part.names[number] or 'The text'} ({part.texts[number]})"
        remedy = "Shorten it, give the exhibit `orientation: landscape`, or make its type smaller."
        if "glyph" in trouble:
            remedy = "Use another character, or supply a font that has it in the filing's CSS."
        problems.add(part.place, f"{what} on the page “{part.page.title}” {trouble}.", remedy)
