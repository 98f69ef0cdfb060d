"""Words for a message about a name that is not one of the choices."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from filing_builder.problems.problem import Place, refuse

MOST_CHOICES = 100  # Only a list of classes or of figures is longer.


def suggest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """A remedy for an unknown name. It offers the nearest choices if any are near. If none is, it
    gives `otherwise`, or lists all the choices."""
    known = list(choices)
    if near := get_close_matches(word, known, n=6, cutoff=0.7):
        return f"Did you mean {' or '.join(near)}?"
    return otherwise or f"Use one of: {listed(known, most=MOST_CHOICES)}."


def chosen_names(only: Sequence[str], exhibits: Sequence[tuple[str, str]]) -> set[str]:
    """The names of the exhibits that --only asks for, or of all of them if it is empty. Each
    exhibit is given as its name and its label."""
    known = dict.fromkeys(word for exhibit in exhibits for word in exhibit if word)
    for word in only:
        if word not in known:
            found = f"There is no exhibit {word}."
            raise refuse(Place(f"--only {word}"), found, suggest(word, known))
    return {name for name, label in exhibits if not only or name in only or label in only}


def listed(items: Iterable[object], most: int = 8) -> str:
    """Items joined by commas, cut short where there are many."""
    words = [str(item) for item in items]
    more = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more
