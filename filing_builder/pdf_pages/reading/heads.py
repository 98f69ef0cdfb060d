"""Gives each column its branch of the tree of heads. An upper head may span several columns."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from filing_builder.pdf_pages.reading.content import Column
from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import COLUMN_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, middle, overlap
from filing_builder.pdf_pages.reading.wrapped_labels import UNFINISHED

WIDER_THAN_A_SPACE = 0.33  # type sizes
_OF_A_SERIES = re.compile(r"[$\d].*|[A-Z]|[IVX]+")  # a year, an age, a limit or a hazard group


@dataclass(eq=False)
class _Stack:
    """A column, with the heads that it has been given so far from the bottom up."""

    column: Column
    left: float  # Its own head widens it.
    right: float
    lines: list[Phrase] = field(default_factory=list)
    span: list["_Stack"] = field(default_factory=list)  # all that share its top head


def give_heads(columns: list[Column], lines: list[Line], rules: Rules) -> str:
    """A head with nothing under it adds a column. The result is all the text of the lines, column
    by column, so that it does not depend on how the heads were wrapped."""
    stacks = [_Stack(column, column.left, column.right) for column in columns]
    placed: list[tuple[float, float, str]] = []
    for line in reversed(lines):
        is_lowest = not any(stack.lines for stack in stacks)
        phrases = [part for each in line.phrases for part in _split(each, stacks, is_lowest)]
        under = _under(phrases, stacks, rules, is_lowest)
        for phrase, span in under.items():
            if any(stack.lines for stack in span) and not COLUMN_NUMBER.fullmatch(phrase.text):
                taken = {
                    stack for other in phrases if other is not phrase for stack in under[other]
                }
                is_raised = phrase.y < max(each.y for each in phrases) - 0.08 * phrase.size
                under[phrase] = _widened(phrase, span, taken, stacks, rules, is_raised)
        for phrase, span in under.items():
            placed.append((span[0].column.left if span else phrase.left, line.y, phrase.text))
            for stack in span:
                _add(phrase, stack, span, rules)
    columns[:] = [stack.column for stack in stacks]
    return " ".join(text for *_, text in sorted(placed, key=lambda each: each[:2]))


def _add(phrase: Phrase, stack: _Stack, span: list[_Stack], rules: Rules) -> None:
    column, text = stack.column, phrase.text
    if len(span) == 1 and not stack.lines:
        stack.left, stack.right = min(stack.left, phrase.left), max(stack.right, phrase.right)
    if (number := COLUMN_NUMBER.fullmatch(text)) and (text[1].isdigit() or len(span) == 1):
        column.formula = f"{number[2]} {column.formula}".strip() if number[2] else column.formula
        column.number = f"({number[1]})"
    elif _is_formula(text):
        column.formula = f"{text.lstrip('= ')} {column.formula}".strip()
    else:
        is_wrapped = stack.span == span and not (span[1:] and _is_ruled_off(phrase, stack, rules))
        column.heads[:1] = (
            [f"{text} {column.heads[0]}"] if is_wrapped else [text, *column.heads[:1]]
        )
        stack.lines.append(phrase)
        stack.span = span


def _is_ruled_off(phrase: Phrase, stack: _Stack, rules: Rules) -> bool:
    return bool(rules.level(phrase.y, stack.lines[-1].y - phrase.size / 2, middle(phrase)))


def _is_formula(text: str) -> bool:
    return text.startswith("=") or (
        bool(COLUMN_NUMBER.search(text)) and not re.search(r"[A-Za-z]{2}", text) and len(text) > 3
    )


def _split(phrase: Phrase, stacks: list[_Stack], is_lowest: bool) -> list[Phrase]:
    """The heads of neighboring columns may stand only a space apart."""
    words, under = phrase.words, [s.column for s in stacks if overlap(s.column, phrase) > 0]
    if len(under) < 2 or len(words) < 2 or under[0].opens_range:
        return [phrase]
    ends = [
        n + 1
        for n, word in enumerate(words)
        if any(abs(word.right - column.right) < 0.25 * word.size for column in under)
    ]
    is_flush = len(ends) == len(under) and ends[-1] == len(words)
    if is_flush:
        parts = [Phrase(words[a:b]) for a, b in pairwise([0, *ends])]
    else:
        nearest = groupby(words, key=lambda word: max(under, key=lambda c: overlap(c, word)))
        parts = [Phrase(list(group)) for _, group in nearest]
    is_spaced = all(b.left - a.right > WIDER_THAN_A_SPACE * a.size for a, b in pairwise(parts))
    if is_lowest:
        is_apart = is_flush or is_spaced or all(column.has_figures for column in under)
    else:
        is_stacked = all(map(_is_stacked, parts, (s for s in stacks if s.column in under)))
        is_apart = is_spaced and (is_flush or is_stacked) and not parts[-1].text[0].islower()
    return parts if is_apart and len(parts) == len(under) else [phrase]


def _under(
    phrases: list[Phrase], stacks: list[_Stack], rules: Rules, is_lowest: bool
) -> dict[Phrase, list[_Stack]]:
    """The columns that stand under each phrase, or else next to it."""
    under: dict[Phrase, list[_Stack]] = {phrase: [] for phrase in phrases}
    for stack in stacks:
        over = [phrase for phrase in phrases if overlap(stack, phrase) > 0]
        if over:
            under[max(over, key=lambda phrase: overlap(stack, phrase))].append(stack)
    for phrase, span in under.items():
        if not span:  # One column of labels may be under two heads.
            span += [stack for stack in stacks[:1] if overlap(stack, phrase) > 0]
        elif (
            is_lowest
            and span[1:]
            and span[-1].column.has_figures
            and not span[0].column.has_figures
        ):
            del span[0]  # A long label reaches under the next head.
    taken = {stack for span in under.values() for stack in span}
    for phrase in (phrase for phrase in phrases if not under[phrase]):
        at = sum(middle(stack) < middle(phrase) for stack in stacks)
        beside = [stack for stack in stacks[max(at - 1, 0) : at + 1] if stack not in taken]
        beside = [s for s in beside if not _are_parted(s, phrase, rules)]
        bare = [stack for stack in beside if not stack.lines]
        if len(beside) == 2 and (not bare or beside[0].column.opens_range):
            under[phrase] = beside
        elif near := [s for s in bare or beside if overlap(s, phrase) > -8 * phrase.size]:
            under[phrase] = [max(near, key=lambda stack: overlap(stack, phrase))]
        elif is_lowest:
            under[phrase] = [_Stack(Column(phrase.left, phrase.right), phrase.left, phrase.right)]
            stacks.insert(at, under[phrase][0])
        taken.update(under[phrase])
    for low, high in pairwise(stacks):
        for span in under.values():  # The two ends of a range may have one head.
            if low.column.opens_range and span in ([low], [high]) and not {low, high} <= taken:
                span[:] = [low, high]
    return under


def _are_parted(stack: _Stack, phrase: Phrase, rules: Rules) -> bool:
    return bool(
        rules.upright(min(stack.right, phrase.right), max(stack.left, phrase.left), phrase.y - 2)
    )


def _widened(
    phrase: Phrase,
    span: list[_Stack],
    taken: set[_Stack],
    stacks: list[_Stack],
    rules: Rules,
    is_raised: bool,
) -> list[_Stack]:
    """An upper head may serve more columns than stand under its words. One that `is_raised` above
    the rest of its line is in a cell of its own."""
    below = next(stack for stack in span if stack.lines)
    is_stacked = set(span) <= set(below.span) and _is_stacked(phrase, below)
    if abs(middle(phrase) - middle(below.lines[-1])) < 0.35 * phrase.size:
        is_stacked = is_stacked and not (is_raised or _is_ruled_off(phrase, below, rules))
    if is_stacked and (UNFINISHED.search(phrase.text) or len(below.span) > 1):
        choices = [_between_rules(phrase, below, stacks, rules), below.span]
    else:
        choices = [
            _between_rules(phrase, below, stacks, rules),
            _repeated_group(span, stacks),
            _series(span, taken, stacks),
            below.span if is_stacked else _centered_run(phrase, span, taken, stacks),
        ]
    span = next((each for each in choices if set(span) & set(each) and not taken & set(each)), span)
    whole = {each for stack in span for each in (stack, *stack.span)}  # It divides no lower head.
    return span if whole & taken else [stack for stack in stacks if stack in whole]


def _is_stacked(phrase: Phrase, stack: _Stack) -> bool:
    """The lines of one wrapped head are evenly spaced, and share their left edge, their right edge
    or their middle."""
    if not stack.lines:
        return False
    *lower, below = stack.lines
    if below.y - phrase.y > (1.3 * (lower[-1].y - below.y) if lower else 2 * phrase.size):
        return False
    left, right = phrase.left - below.left, phrase.right - below.right
    return min(abs(left), abs(right), abs(left + right) / 2) < 0.35 * phrase.size


def _series(span: list[_Stack], taken: set[_Stack], stacks: list[_Stack]) -> list[_Stack]:
    """A lone head above years, ages or letters serves them all."""
    runs = groupby(stacks, lambda s: bool(_OF_A_SERIES.fullmatch(s.column.head)))
    series = [list(run) for is_series, run in runs if is_series]
    return next((run for run in series if set(span) <= set(run) and len(run) > 1), [])


def _between_rules(
    phrase: Phrase, below: _Stack, stacks: list[_Stack], rules: Rules
) -> list[_Stack]:
    """The columns along the rule under a head, or between the rules at its sides."""
    x, y, size = middle(phrase), phrase.y - 2, phrase.size
    bounds = [
        (rule.start, rule.end)
        for rule in rules.level(phrase.y, phrase.y + 0.9 * size, x)
        if rule.start - 1 <= phrase.left and phrase.right <= rule.end + 1
        if abs(rule.start + rule.end - 2 * x) < 2 * size
    ]
    lefts, rights = rules.upright(0, x, y), rules.upright(x, 1e9, y)
    if lefts and rights:
        left, right = lefts[-1].at, rights[0].at
        if [s for s in stacks if left < middle(s.column) < right] == [below]:
            return [below]
        is_merged = rules.upright(left + 3, right - 3, below.lines[0].y - 2)
        if is_merged or (abs(left + right - 2 * x) < 2 * size and not _is_stacked(phrase, below)):
            bounds.append((left, right))
    spans = ([s for s in stacks if left < middle(s.column) < right] for left, right in bounds)
    return min((span for span in spans if len(span) > 1), key=len, default=[])


def _repeated_group(span: list[_Stack], stacks: list[_Stack]) -> list[_Stack]:
    """Where the lower heads repeat, as in Paid, Case, Paid, Case, each group has its own head."""
    heads = [stack.column.head for stack in stacks]
    counts, group = Counter(heads), list[_Stack]()
    for stack in stacks:
        head = stack.column.head
        if not head or counts[head] < 2 or head in (each.column.head for each in group):
            if span[0] in group:
                break
            group = []
        if head and counts[head] > 1:
            group.append(stack)
    start = tuple(each.column.head for each in group[:2])
    is_repeated = sum(pair == start for pair in pairwise(heads)) > 1
    return group if set(span) <= set(group) and is_repeated else []


def _is_flush_right(stack: _Stack) -> bool:
    column = stack.column
    return any(
        abs(head.right - column.right) < abs(middle(head) - middle(column))
        for head in stack.lines[:1]
    )


def _centered_run(
    phrase: Phrase, span: list[_Stack], taken: set[_Stack], stacks: list[_Stack]
) -> list[_Stack]:
    """The widest run of free columns over which the head is centered."""
    best, start, end = span, stacks.index(span[0]), stacks.index(span[-1])
    for first in range(start, 0 if start else -1, -1):
        for last in range(end, len(stacks)):
            run = stacks[first : last + 1]
            left = run[0].left
            if first and run[1:] and _is_flush_right(run[0]):  # Its cell starts further left.
                left = max(stacks[first - 1].right, 2 * run[0].right - run[1].right)
            off = abs(left + run[-1].right - 2 * middle(phrase))
            room = (run[-1].right - run[0].left) / len(run)
            is_whole = {*run[0].span, *run[-1].span} <= set(run)  # It divides no lower head.
            if off < 0.5 * room and len(run) > len(best) and is_whole and taken.isdisjoint(run):
                best = run
    return best
