"""What changed between two folders without being printed: inputs, formulas and methods' keys."""

from collections.abc import Iterator
from typing import Any, get_args

from filing_builder.compare.differences import Change, DiffResult
from filing_builder.compare.pairing.rewordings import TYPED
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.own_exhibits.lines import OwnSpec
from filing_builder.results.printed_names import PrintedNames
from filing_builder.spec.document import Typed
from filing_builder.spec.fields import Entries, File, TableSource
from filing_builder.spec.model import ExhibitSpec

NOT_GIVEN = "(not given)"


def unprinted_changes(result: DiffResult, old: Filing, new: Filing, only: bool) -> list[Change]:
    """`result` has been filled in from the pages. With `only`, it has just some exhibits."""
    sides = result.sides
    assert sides is not None
    before = {exhibit.name: exhibit for exhibit in old.exhibits}
    names, found = (PrintedNames(old), PrintedNames(new)), list[Change]()
    for exhibit in new.exhibits:
        if exhibit.name not in before or (only and exhibit.name not in sides.exhibit_labels):
            continue
        earlier = before[exhibit.name]
        was, now = _inputs(old, earlier, sides), _inputs(new, exhibit, sides)
        # The rows that came or went have been reported.
        rows = {i.name for i in (*result.came, *result.went) if exhibit.name in i.exhibits}
        for name in was | now:
            is_told = (name in was) != (name in now) and rows.intersection(name.split(".")[2:])
            if was.get(name) != now.get(name) and not is_told:
                texts = was.get(name, NOT_GIVEN), now.get(name, NOT_GIVEN)
                label = str(names[name in now].of(name))
                found.append(Change.between(name, exhibit.name, *texts).printed_as(label))
        found += _formula_changes(result, earlier, exhibit, names[1])
        was, now = dict(_keys(earlier)), dict(_keys(exhibit))
        for key in was | now if earlier.kind == exhibit.kind else ():
            texts = was.get(key, NOT_GIVEN), now.get(key, NOT_GIVEN)
            others = set(texts[0].split(", ")).symmetric_difference(texts[1].split(", "))
            is_printed = (others and others <= rows) or _is_reworded(result, *texts)
            if texts[0] != texts[1] and not is_printed:
                if NOT_GIVEN in texts and _have_the_same_figures(old, earlier, new, exhibit):
                    continue  # The key only spells out what is done without it.
                change = Change(f"{exhibit.name}.{key}", exhibit.name, *texts, None, None)
                title = sides.exhibits.get(exhibit.name, exhibit.title)
                found.append(change.printed_as(f"{title}, the key `{key}`"))
    return _not_reprinted(found, result.changes)


def _have_the_same_figures(old: Filing, earlier: Exhibit, new: Filing, exhibit: Exhibit) -> bool:
    """Whether every figure, printed or not, has the same formula and the same unrounded value."""
    return len(earlier.blocks) == len(exhibit.blocks) and all(
        (was.name, was.axes) == (now.name, now.axes)
        and (was.unit or _text(was.formula) == _text(now.formula))
        and old.figures.evaluation.values(was).tobytes()
        == new.figures.evaluation.values(now).tobytes()
        for was, now in zip(earlier.blocks, exhibit.blocks, strict=True)
    )


def _is_reworded(result: DiffResult, old: str, new: str) -> bool:
    """Whether a key's words are on the page, where their change has been found."""
    was, now = (text.replace(NOT_GIVEN, "") for text in (old, new))
    return " " in was + now and any(was in e.old and now in e.new for e in result.wording)


def _not_reprinted(found: list[Change], printed: list[Change]) -> list[Change]:
    """Leaves out a change that another exhibit prints under a name of its own."""
    moves = {(change.old, change.new) for change in found}
    shown = {
        (change.name.rpartition(".")[2], change.old, change.new)
        for change in (printed if found else ())
        if (change.old, change.new) in moves
    }
    return [c for c in found if (c.name.rpartition(".")[2], c.old, c.new) not in shown]


def _inputs(filing: Filing, exhibit: Exhibit, sides: Sides) -> dict[str, str]:
    """The exhibit's inputs that neither side prints, by name."""
    found: dict[str, str] = {}
    for block in exhibit.blocks:
        if block.unit and (unprinted := set(names := block.names()).difference(sides.new.figures)):
            unprinted = unprinted.difference(sides.old.figures)
            unprinted -= set(map(block.name_at, block.references))
            if unprinted:
                texts = zip(names, filing.figures.texts(block), strict=True)
                found |= {name: text for name, text in texts if name in unprinted and text}
    return found


def _formulas(exhibit: Exhibit) -> dict[str, tuple[Block, Expression]]:
    """The filer's own formulas by figure. A computed column's is under the column's name."""
    found: dict[str, tuple[Block, Expression]] = {}
    for block in exhibit.blocks:
        if not block.unit and block.place is not exhibit.place and all(block.shape):
            found[block.name] = block, block.formula
        found |= {block.name_at(at): (block, each) for at, each in block.references.items()}
        found |= {
            block.name_at(at): (block, each.value)
            for at, each in block.overrides.items()
            if any(True for _ in each.value.reads())
        }
    return found


def _formula_changes(
    result: DiffResult, old: Exhibit, new: Exhibit, names: PrintedNames
) -> Iterator[Change]:
    """One change for each line, unless the line's page already shows it."""
    was, now = _formulas(old), _formulas(new)
    shown = [each for each in result.wording if each.kind == "formula"]
    titles, done = {page.title for page in new.pages}, set[str]()
    catalogs = old.draft.catalog, new.draft.catalog
    for name in was | now:
        block = (now.get(name) or was[name])[0]
        if block.name in done or not all(catalog.find(name) for catalog in catalogs):
            continue
        texts = [_text(side[name][1]) if name in side else TYPED for side in (was, now)]
        if texts[0] == texts[1]:
            continue
        done.add(block.name)
        match = catalogs[1].match(name, new.place)
        label = names.of(match.cell())
        if match.free:
            label = label._replace(row="", column="")
        if not any(
            (label.line and each.new.startswith(label.line) and titles & set(each.pages))
            or (TYPED in texts and any(page.endswith(label.label) for page in each.pages))
            for each in shown
        ):
            yield Change(name, new.name, texts[0], texts[1], None, None).printed_as(str(label))


def _text(formula: Expression) -> str:
    return f"={formula.describe(lambda block: block.name).text}"


def _keys(exhibit: Exhibit) -> Iterator[tuple[str, str]]:
    """The keys that steer a built-in method, such as how many points a trend is fitted to."""
    if isinstance(exhibit.spec, OwnSpec) or not exhibit.blocks:
        return
    figures = {
        id(block.place_at(cell.at))
        for block in exhibit.blocks
        if block.unit and all(block.shape) and not block.place_at((0,) * len(block.axes)).cell
        for cell in block.cells()
    }

    def leaves(key: str, value: Any) -> Iterator[tuple[str, str]]:
        if isinstance(value, Entries):
            for name, field in type(value).model_fields.items():
                if (key or name not in ExhibitSpec.model_fields) and not _is_file(
                    field.rebuild_annotation()
                ):
                    yield from leaves(
                        f"{key}.{field.alias or name}".lstrip("."), getattr(value, name)
                    )
        elif isinstance(value, dict):
            for name, each in value.items():
                yield from leaves(f"{key}.{name}", each)
        elif isinstance(value, list):
            if texts := [text for each in value for _, text in leaves(key, each)]:
                yield key, ", ".join(texts)
        elif isinstance(value, Typed):
            if id(value.place) not in figures and not value.startswith("="):
                yield key, str(value)
        elif value is not None:
            yield key, str(value).lower()

    yield from leaves("", exhibit.spec)


def _is_file(annotation: Any) -> bool:
    """A table is compared by its figures, whatever its file is called."""
    return annotation in (TableSource, File) or any(map(_is_file, get_args(annotation)))
