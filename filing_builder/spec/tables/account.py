"""What was read of one table, what was left out and why, and the warnings about it."""

from collections import defaultdict
from collections.abc import Sequence

from filing_builder.problems import Place, Problems, WarningKind
from filing_builder.spec.tables.faults import and_likewise, lines_of


class Account:
    """`name` starts the names of the table's warnings."""

    def __init__(self, problems: Problems, name: str) -> None:
        self.problems, self.name = problems, name
        self._sentences: list[str] = []
        self._left_out: dict[str, list[Place]] = defaultdict(list)

    def say(self, sentence: str) -> None:
        self._sentences += [sentence] if sentence else []

    def leave_out(self, place: Place, reason: str) -> None:
        """The reason is a phrase, such as `a note`."""
        self._left_out[reason].append(place)

    def warn(
        self,
        kind: WarningKind,
        about: Sequence[tuple[str, Place]],
        found: str,
        assumed: str,
        remedy: str,
    ) -> None:
        """One warning for all of the rows or columns in `about`, if there are any. `found` speaks
        of the first. The name changes when another joins them, so that it is looked at too."""
        if not about:
            return
        labels, places = [label[:30] for label, _ in about], [place for _, place in about]
        more = f"+{len(labels) - 3}-more" if labels[3:] else ""
        if len({place.line for place in places}) > 1:
            found += f" {and_likewise(places[1:])}"
        name = f"{self.name}/{'+'.join(labels[:3])}{more}"
        self.problems.warn(kind, name, places[0], found, assumed, remedy)

    def close(self, place: Place) -> None:
        left_out = [
            f"Left out, {lines_of(places, 100)}: {reason}."
            for reason, places in self._left_out.items()
        ]
        self.problems.account(place, [*dict.fromkeys(self._sentences), *left_out])
