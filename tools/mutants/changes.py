"""The files that hold arithmetic, and the wrong changes that can be made in each."""

import ast
import copy
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "filing_builder"
# These read, check, word or lay out figures, and compute none.
NOT_ARITHMETIC = (
    *("*keys.py", "*checks.py", "*doubts.py", "*warnings.py", "*pages.py", "*/listing.py"),
    *("*/tables.py", "*_cost_tables.py", "*/reading/*", "*/reading.py", "*/units.py", "*_csv.py"),
    *("*/handoffs.py", "*/class_details.py", "*/codes.py", "*/indemnity_or_medical.py"),
    *(f"*/book/{name}.py" for name in ("cells", "class_rows", "column_reader", "files", "heads")),
    *(f"*/book/{name}.py" for name in ("identities", "numbers", "rows", "unread_columns")),
    *(f"figures/{name}.py" for name in ("catalog", "failures", "footnotes", "formula_words")),
)
_OPERATORS: dict[type[ast.AST], type[ast.AST]] = {
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult},
    **{ast.Pow: ast.Mult, ast.FloorDiv: ast.Mult, ast.Mod: ast.FloorDiv},
    **{ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt},
    **{ast.Eq: ast.NotEq, ast.NotEq: ast.Eq},
}
_PAIRS = (
    *(("least", "greatest"), ("min", "max"), ("minimum", "maximum"), ("floor", "ceil")),
    *(("total", "average"), ("sum", "prod"), ("ROUNDUP", "ROUNDDOWN"), ("SUM", "PRODUCT")),
    ("MIN", "MAX"),
)
_NAMES = {a: b for pair in _PAIRS for a, b in (pair, pair[::-1])}
_OF_WORDS = ("refuse", "warn", "describe", "page", "Words", "Unit", "usually", "require")


@dataclass(frozen=True)
class Mutant:
    file: Path
    line: int
    statement: int  # the line on which its statement starts
    position: int  # of its node, in the order of ast.walk
    name: str  # It has no line number, so it holds while other code moves.
    constant: str = ""  # the module's constant that it changes

    def tree(self) -> ast.Module:
        tree = ast.parse(self.file.read_text("utf-8"))
        _change(list(ast.walk(tree))[self.position])
        return tree


def files() -> list[Path]:
    every = (
        path for folder in ("exhibits", "figures") for path in (PACKAGE / folder).rglob("*.py")
    )
    return sorted(p for p in every if not any(fnmatch(shown(p), no) for no in NOT_ARITHMETIC))


def shown(file: Path) -> str:
    return file.relative_to(PACKAGE).as_posix()


def mutants_in(file: Path) -> Iterator[Mutant]:
    tree, seen = ast.parse(file.read_text("utf-8")), Counter[str]()
    positions = {id(node): n for n, node in enumerate(ast.walk(tree))}
    for node, statement, function in _nodes(tree, tree, ""):
        before = ast.unparse(statement if isinstance(node, ast.stmt) else _around(node, statement))
        constant = ""
        if not function:
            match statement:
                case ast.Assign(targets=[ast.Name(id=constant)], value=ast.Constant()):
                    pass
                case _:
                    continue
        if what := _change(copy.deepcopy(node)):
            name = f"{shown(file)} {function or constant}: {what} in `{before[:70]}`"
            seen[name] += 1
            name += f" #{seen[name]}" * (seen[name] > 1)
            lines = getattr(node, "lineno", 0), getattr(statement, "lineno", 0)
            yield Mutant(file, *lines, positions[id(node)], name, constant)


def _around(node: ast.AST, statement: ast.AST) -> ast.AST:
    """A number or a name is shown with the expression that it stands in."""
    if isinstance(node, ast.BinOp | ast.Compare | ast.Call | ast.keyword):
        return node
    return next(each for each in ast.walk(statement) if node in ast.iter_child_nodes(each))


def _nodes(
    node: ast.AST, statement: ast.AST, function: str
) -> Iterator[tuple[ast.AST, ast.AST, str]]:
    match node:
        case ast.Raise() | ast.Assert() | ast.JoinedStr() | ast.arguments():
            return
        case ast.FunctionDef(name=name) | ast.Call(func=ast.Name(id=name)) if name in _OF_WORDS:
            return
        case ast.Call(func=ast.Attribute(attr=name)) if name in _OF_WORDS:
            return
        case ast.FunctionDef(name=name):
            function = name
        case ast.Lambda():
            function = function or "lambda"
    statement = node if isinstance(node, ast.stmt) else statement
    if isinstance(node, ast.expr | ast.keyword | ast.AugAssign):
        yield node, statement, function
    for child in ast.iter_child_nodes(node):
        is_index = isinstance(node, ast.Subscript) and isinstance(child, ast.Constant)
        if not (is_index or child is getattr(node, "returns", None)):
            yield from _nodes(child, statement, function)


def _change(node: ast.AST) -> str:
    """Changes the node, and says how; or says nothing if there is no change for it."""
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in _OPERATORS:
            operands = [getattr(node, side, None) for side in ("left", "right", "value")]
            if any(map(_is_words, operands)):
                return ""
            node.op = _OPERATORS[type(op)]()  # type: ignore[assignment]
            return f"{type(op).__name__} to {type(node.op).__name__}"
        case ast.Compare(ops=[*_, op], comparators=[*_, other]) if type(op) in _OPERATORS:
            if _is_words(other):
                return ""
            node.ops[-1] = _OPERATORS[type(op)]()  # type: ignore[call-overload]
            return f"{type(op).__name__} to {type(node.ops[-1]).__name__}"
        case ast.UnaryOp(op=ast.USub(), operand=operand) if not isinstance(operand, ast.Constant):
            node.op = ast.UAdd()
            return "no minus"
        case ast.Constant(value=int(value) | float(value)) if not isinstance(value, bool):
            node.value = value + 1
            return f"{value} to {value + 1}"
        case ast.keyword(arg="rounded", value=ast.Constant(value=is_rounded) as flag):
            flag.value = not is_rounded
            return "the other rounding"
        case ast.Call(func=ast.Name(id=name) as called) if name in _NAMES:
            called.id = _NAMES[name]
            return f"{name} to {called.id}"
        case ast.Attribute(attr=name) if name in _NAMES and name not in ("total", "average"):
            node.attr = _NAMES[name]
            return f"{name} to {node.attr}"
    return ""


def _is_words(node: ast.AST | None) -> bool:
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_text or isinstance(node, ast.JoinedStr | ast.List | ast.Tuple | ast.ListComp)
