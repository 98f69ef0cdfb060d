"""How long work tells its caller where it has got to."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # the stage, steps done, steps in all


def quietly(stage: str, done: int, total: int) -> None:
    """Show no progress."""
