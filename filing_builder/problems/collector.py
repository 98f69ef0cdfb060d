"""Gathers problems and warnings, so that one run reports them all."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from filing_builder.problems.acceptances import Acceptance
from filing_builder.problems.input_warnings import InputWarning, TableAccount, warning_name
from filing_builder.problems.problem import InputError, Place, Problem
from filing_builder.problems.repeats import folded
from filing_builder.problems.warning_kind import WarningKind


class Problems:
    """Its items are the errors alone. Its length counts one that was met again, so it always grows
    when the reading of something fails, even if another exhibit read the same thing."""

    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}
        self._times_met = 0
        self._warnings: dict[str, InputWarning] = {}
        self.acceptances: dict[str, Acceptance] = {}  # by the name of the warning
        self.to_mend: set[str] = set()  # the names of the warnings that cannot be accepted
        self._accounts: dict[TableAccount, None] = {}

    def __len__(self) -> int:
        return self._times_met

    def __iter__(self) -> Iterator[Problem]:
        return iter(self._found)

    def add(self, place: Place, found: str, remedy: str) -> None:
        self._found[Problem(place, found, remedy)] = None
        self._times_met += 1

    def warn(
        self, kind: WarningKind, about: str, place: Place, found: str, assumed: str, remedy: str
    ) -> None:
        """`kind` and `about` make the name by which the filer accepts the warning, and each name
        is reported once. So `about` names a figure, or a file as filing.yaml names it and the row
        or column in it. It has no line number, since lines move."""
        name = warning_name(kind.name, about)
        self._warnings.setdefault(name, InputWarning(name, place, found, assumed, remedy))
        if kind.must_be_mended:
            self.to_mend.add(name)

    def withdraw(self, kind: WarningKind, about: str) -> None:
        """For a warning whose cause another one tells. If the filer has accepted it, it stays,
        so that the acceptance is still in use."""
        if (name := warning_name(kind.name, about)) not in self.acceptances:
            self._warnings.pop(name, None)

    @property
    def warnings(self) -> list[InputWarning]:
        return sorted(self._warnings.values(), key=lambda w: (w.place.file, w.place.line or 0))

    @property
    def unaccepted(self) -> list[InputWarning]:
        return [warning for warning in self.warnings if not self.is_accepted(warning.name)]

    def is_accepted(self, name: str) -> bool:
        """Whether the filer has accepted the warning that was given under this name."""
        if name in self.to_mend or name not in self.acceptances:
            return False
        return self.acceptances[name].covers(self._warnings[name])

    def account(self, place: Place, lines: Iterable[str]) -> None:
        """Notes how a table was read, for `check --verbose`."""
        self._accounts[TableAccount(place, tuple(lines))] = None

    @property
    def accounts(self) -> tuple[TableAccount, ...]:
        return tuple(self._accounts)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Note an InputError raised in the body, and carry on after it."""
        try:
            yield
        except InputError as error:
            self._found.update(dict.fromkeys(error.problems))
            self._times_met += len(error.problems)

    def raise_if_any(self) -> None:
        if self._found:
            raise InputError(*folded(sorted(self, key=lambda p: (p.place.file, p.place.line or 0))))
