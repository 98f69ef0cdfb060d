"""Prints the table in docs/speed.md. The exit status is 1 if a goal is missed."""

import argparse
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.benchmarks.bench import HEADS, Bench
from tools.benchmarks.rows import ROWS

parser = argparse.ArgumentParser("python -m tools.benchmarks", description=__doc__)
parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)}; all if none is named")
parser.add_argument("--b", type=float, metavar="SECONDS", help="B, from an earlier run")
parser.add_argument("--runs", type=int, default=3, help="how many runs a median is taken of")
options = parser.parse_args()
if unknown := [name for name in options.rows if name not in ROWS]:
    parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")

if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Users' Python keeps what it compiles.
missed = False
with TemporaryDirectory() as folder:
    bench = Bench(Path(folder), options.runs, options.b)
    print(HEADS)
    for name in options.rows or ROWS:
        for line in ROWS[name](bench):
            print(f"| `{name}` {line}", flush=True)
            missed |= not all(goal.met for goal in line.goals)
sys.exit(missed)
