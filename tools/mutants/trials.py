"""Runs tests against one mutant at a time, each in a fork of a process that has loaded them."""

import ast
import gc
import os
import pickle
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from types import CodeType, FrameType, FunctionType
from typing import Any, TypeVar

import pytest
from _pytest.runner import runtestprotocol

from tools.mutants.changes import Mutant

Result = TypeVar("Result")
Line = tuple[str, int]
MOST_SECONDS = 20  # of the processor, for one test. A mutant that takes longer loops forever.


def in_a_fork(work: Callable[[], Result], if_it_dies: Result) -> Result:
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(work(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else if_it_dies


def passes(test: pytest.Item) -> bool:
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS)
    test.repr_failure = lambda *_, **__: ""  # type: ignore[method-assign]
    return not any(report.failed for report in runtestprotocol(test, log=False, nextitem=None))


def reach_of(tests: Sequence[pytest.Item], files: set[str]) -> dict[str, tuple[float, set[Line]]]:
    """Each passing test's seconds, and the lines that it runs."""
    found = {}
    lines: set[Line] = set()

    def on_line(frame: FrameType, event: str, argument: Any) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    for test in tests:
        lines, start = set(), time.process_time()
        sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in files else None)
        has_passed = passes(test)
        sys.settrace(None)
        if has_passed:
            found[test.nodeid] = time.process_time() - start, lines
    return found


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield from _codes(each)


class Trials:
    def __init__(
        self, tests: Sequence[pytest.Item], reach: dict[str, tuple[float, set[Line]]]
    ) -> None:
        self.tests = {test.nodeid: test for test in tests if test.nodeid in reach}
        self.seconds = {name: seconds for name, (seconds, _) in reach.items()}
        self.reaching: dict[Line, set[str]] = defaultdict(set)
        for name in self.tests:
            for line in reach[name][1]:
                self.reaching[line].add(name)
        self.kills: dict[Path, Counter[str]] = defaultdict(Counter)
        self.functions: dict[str, list[FunctionType]] = defaultdict(list)
        for each in gc.get_objects():
            if type(each) is FunctionType:
                self.functions[each.__code__.co_filename].append(each)
        gc.freeze()

    def killer_of(self, mutant: Mutant, seconds: float, last_killer: str) -> str:
        """The first test that fails, among as many as there is time for; or nothing."""
        chosen = [last_killer] * (last_killer in self.tests)
        for name in self._likeliest_first(mutant):
            if seconds > 0:
                chosen.append(name)
                seconds -= self.seconds[name]

        def first_failure() -> str:
            self._put_in(mutant)
            return next((name for name in chosen if not passes(self.tests[name])), "")

        killer = in_a_fork(first_failure, "the time limit") if chosen else ""
        self.kills[mutant.file][killer] += 1
        return killer

    def _likeliest_first(self, mutant: Mutant) -> list[str]:
        """The file's earlier killers come first, then tests that are named like it. The cases of
        one test take turns with those of others."""
        file, kills = str(mutant.file), self.kills[mutant.file]
        names = self.reaching[file, mutant.line] or self.reaching[file, mutant.statement]
        if mutant.constant:
            names = {n for (each, _), tests in self.reaching.items() if each == file for n in tests}
        words = {mutant.file.parent.name, *mutant.file.stem.split("_")}
        turns, order = Counter[str](), {}
        for name in sorted(names, key=self.seconds.__getitem__):
            turns[test := name.partition("[")[0]] += 1
            is_unlike = not any(word.rstrip("s") in test for word in words)
            cost = (self.seconds[name] + 0.03) * (1 + 3 * is_unlike) * turns[test] ** 0.5
            order[name] = cost / (1 + 10 * kills[name]) / (1 + 20 * ("figure_ties" in test))
        return sorted(names, key=order.__getitem__)

    def _put_in(self, mutant: Mutant) -> None:
        file, tree = str(mutant.file), mutant.tree()
        if mutant.constant:
            [value] = (
                ast.literal_eval(each.value)
                for each in tree.body
                if isinstance(each, ast.Assign) and each.lineno == mutant.statement
            )
            for name, module in list(sys.modules.items()):
                held = vars(module).get(mutant.constant) if name.startswith("filing_") else None
                if isinstance(held, int | float) and held + 1 == value:  # 1.005 - 1 is not 0.005.
                    setattr(module, mutant.constant, value)
            return
        old, new = (
            _codes(compile(each, file, "exec", dont_inherit=True))
            for each in (mutant.file.read_text("utf-8"), tree)
        )
        changed = dict(zip(old, new, strict=True))
        for function in self.functions[file]:
            function.__code__ = changed.get(function.__code__, function.__code__)
