"""The kinds of entry in a specification, and checking a section against its model."""

import ast
import inspect
from collections.abc import Callable
from difflib import get_close_matches
from itertools import pairwise
from textwrap import dedent
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetJsonSchemaHandler,
    PlainValidator,
    PrivateAttr,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from filing_builder.problems import InputError, Place, Problems, listed, refuse, suggest
from filing_builder.spec.document import Items, Node, Section, Typed


class Entries(BaseModel):
    """A section with known keys. A field's docstring is its entry in the schema and the manual."""

    model_config = ConfigDict(
        extra="forbid",
        defer_build=True,
        arbitrary_types_allowed=True,
    )
    _place: Place = PrivateAttr()

    @property
    def place(self) -> Place:
        return self._place

    @model_validator(mode="wrap")
    @classmethod
    def _known_keys(cls, given: Any, validate: Callable[[Any], Any], info: ValidationInfo) -> Any:
        """Reports a misspelled key, and reads on as if it were right to find other mistakes."""
        if not isinstance(given, Section):
            raise ValueError("should be a section of `key: value` lines")
        known = {field.alias or name for name, field in cls.model_fields.items()}
        entries: dict[str, Node] = {}
        for key, value in given.items():
            if key in known:
                if value == "":
                    remedy = "Give it one, or remove the line."
                    _problems(info).add(key.place, f"{key} has no value.", remedy)
                else:
                    entries[str(key)] = value
                continue
            unused = sorted(known - set(given))
            spelling = key.lower().replace(" ", "_").replace("-", "_")
            _problems(info).add(key.place, f"{key} is not a key here.", suggest(spelling, unused))
            for meant in get_close_matches(spelling, unused, n=1, cutoff=0.7):
                entries[meant] = value
        section = validate(entries)
        section._place = given.place
        return section

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> Any:
        """The docstrings are read only here. Pydantic would read them whenever a command starts."""
        schema = handler(core_schema)
        properties, docstrings = handler.resolve_ref_schema(schema)["properties"], _docstrings(cls)
        for name, field in cls.model_fields.items():
            if name in docstrings:
                properties[field.alias or name].setdefault("description", docstrings[name])
        return schema

    def one_of(self, *keys: str) -> tuple[str, Any]:
        """Which of some alternative keys was given, and its value."""
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) > 1:
            raise refuse(self.place, f"Both {given[0]} and {given[1]} are given.", "Keep one.")
        if not given:
            raise refuse(self.place, f"None of {listed(keys)} is given.", "Add one of them.")
        return given[0], getattr(self, given[0])


def _docstrings(model: type[Entries]) -> dict[str, str]:
    """The text that stands under each field, in the model or in those that it extends."""
    found = {}
    for each in reversed([base for base in model.__mro__ if issubclass(base, Entries)]):
        [definition] = ast.parse(dedent(inspect.getsource(each))).body
        for pair in pairwise(ast.iter_child_nodes(definition)):
            match pair:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found[name] = inspect.cleandoc(text)
    return found


def _problems(info: ValidationInfo) -> Problems:
    assert isinstance(info.context, Problems)
    return info.context


Model = TypeVar("Model", bound=Entries)


def validated(model: type[Model], section: Node, problems: Problems) -> Model:
    told = len(problems)
    try:
        return model.model_validate(section, context=problems)
    except ValidationError as invalid:
        for error in invalid.errors():
            node, key, is_guessed = section, "This", False
            for step in error["loc"]:
                if isinstance(node, Section) and step in node:
                    node, key = node[step], str(step)  # type: ignore[index]
                elif isinstance(node, Items) and isinstance(step, int):
                    node = node[step]
                elif isinstance(node, Section):
                    is_guessed = len(problems) > told
            if error["type"] != "missing":
                if is_guessed:  # The key was misspelled, and that has been reported.
                    continue
                should = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
                should = should.replace("a valid dictionary", "a section of `key: value` lines")
                found = f"{key} is {described(node)}, but it {should}."
                problems.add(node.place, found, "Correct it.")
            elif node != "":
                problems.add(node.place, f"{error['loc'][-1]} is missing here.", "Add it.")
        raise InputError from None


def described(node: Node) -> str:
    if isinstance(node, Typed):
        return f"`{node[:60]}`" if node else "empty"
    return "a list" if isinstance(node, Items) else "a section"


def _only(*types: type, should: str) -> PlainValidator:
    def check(node: Any) -> Any:
        if not isinstance(node, types):
            raise ValueError(should)
        return node

    return PlainValidator(check)


def _as_list(node: Any) -> Any:
    return [node] if isinstance(node, Typed) else node


_SCALAR = ["string", "number"]

Text = Annotated[
    Typed, _only(Typed, should="should be text"), WithJsonSchema({"type": _SCALAR, "title": "text"})
]
Texts = Annotated[
    list[Text],
    BeforeValidator(_as_list),
    WithJsonSchema({"type": [*_SCALAR, "array"], "items": {"type": _SCALAR}, "title": "list"}),
]
File = Annotated[
    Typed,
    _only(Typed, should="should be a file's name"),
    WithJsonSchema({"type": "string", "title": "file"}),
]
# A number, a date, or a formula that starts with "=".
Value = Annotated[
    Typed,
    _only(Typed, should="should be one value"),
    WithJsonSchema({"type": _SCALAR, "title": "value"}),
]
# A value for each key, or one value for them all, or a formula that gives a column.
Values = Annotated[
    Typed | Section,
    _only(Typed, Section, should="should be a value, or `key: value` lines"),
    WithJsonSchema({"type": [*_SCALAR, "object"], "title": "values"}),
]
# A file's name; or file, sheet, range and encoding; or the rows themselves.
TableSource = Annotated[
    Node,
    _only(Typed, Section, Items, should="should be a table"),
    WithJsonSchema({"type": ["string", "object", "array"], "title": "table"}),
]
Raw = Annotated[Node, PlainValidator(lambda node: node), WithJsonSchema({})]
