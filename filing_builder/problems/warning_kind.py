"""A kind of warning, as the catalog declares it."""


class WarningKind:
    """Its name, its meaning and the thresholds at which it is given.

    The meaning is the manual's entry. It quotes each threshold, so the two cannot disagree:

    >>> kind = WarningKind("large-change", "A change is beyond {most:.0%}.", most=0.5)
    >>> kind["most"], kind.meaning
    (0.5, 'A change is beyond 50%.')
    """

    def __init__(
        self,
        name: str,
        meaning: str,
        *,
        while_printing: bool = False,
        must_be_mended: bool = False,
        **thresholds: float,
    ) -> None:
        self.name = name  # Filings store it, so it never changes.
        self.meaning = meaning.format(**thresholds)
        self.while_printing = while_printing  # `check` makes no pages, so it cannot give this.
        self.must_be_mended = must_be_mended  # Accepting it has no effect, so it stops `package`.
        self.thresholds = thresholds

    def __getitem__(self, threshold: str) -> float:
        return self.thresholds[threshold]

    def __repr__(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WarningKind) and other.name == self.name

    def __hash__(self) -> int:
        return hash(self.name)
