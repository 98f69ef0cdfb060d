"""The Jinja sandbox, and a template's errors told with its file and line."""

import traceback
from collections.abc import Callable, MutableMapping
from pathlib import PurePosixPath
from types import CodeType
from typing import Any

from jinja2 import (
    BaseLoader,
    Environment,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from filing_builder.problems import InputError, Place, refuse
from filing_builder.render.html.bytecode import Compiled
from filing_builder.render.html.metering import Meter, Metered, OverLimitError, listed
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables.decoding import decode
from filing_builder.system.shipped_files import TEMPLATES

BUILT_IN = "builtin/"
LARGEST_REPEAT = 100_000
_COMPILED = Compiled()
_DICT_ATTRIBUTES = frozenset(dir(dict))


class _Loader(BaseLoader):
    """The filing's own `templates` folder first, then ours. `builtin/` goes straight to ours."""

    def __init__(self, folder: Folder, meter: Meter) -> None:
        self.folder, self.meter = folder, meter
        self.files: set[str] = set()
        self.own_files: set[str] = set()

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        own = f"templates/{template}"
        if ".." in PurePosixPath(template.replace("\\", "/")).parts:
            raise TemplateNotFound(template)
        if not template.startswith(BUILT_IN) and self.folder.has(own):
            place = Place(self.folder.shown(own))
            source, file = decode(self.folder.read(own, place), place), place.file
            self.own_files.add(file)
            self.meter.running = True
        else:
            path = (TEMPLATES / template.removeprefix(BUILT_IN)).resolve()
            if not (path.is_relative_to(TEMPLATES) and path.is_file()):
                raise TemplateNotFound(template)
            source, file = path.read_text("utf-8"), str(path)
        self.files.add(file)
        return source, file, lambda: True


class Templates(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**", "%"})

    def __init__(self, folder: Folder) -> None:
        self._meter = meter = Meter()
        self.source = _Loader(folder, meter)
        super().__init__(
            loader=self.source,
            bytecode_cache=_COMPILED,
            autoescape=True,
            optimized=False,  # Folding constants takes longer than it saves.
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        # The same inputs must give the same bytes.
        del self.globals["lipsum"], self.filters["random"]
        self.filters = {name: meter.guarded(name, each) for name, each in self.filters.items()}
        self.filters.update(meter.filters())
        self._ours: set[int] = set()
        self._stopped: InputError | None = None

    def provide(self, functions: dict[str, Callable[..., Any]]) -> None:
        """Gives every template these functions, which need none of the sandbox's checks."""
        self.globals.update(functions)
        self._ours.update(map(id, functions.values()))

    def compile(  # type: ignore[override]
        self, source: str, name: str | None = None, filename: str | None = None
    ) -> CodeType:
        tree = self.parse(source, name, filename)
        if filename in self.source.own_files:
            tree = Metered().visit(tree).set_environment(self)
        return super().compile(tree, name, filename)

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's chain of two mappings is slow to read, and no template has globals of its own."""
        return super().make_globals(d) if d else self.globals

    def getattr(self, obj: Any, attribute: str) -> Any:
        if type(obj) is dict and attribute in obj and attribute not in _DICT_ATTRIBUTES:
            return obj[attribute]
        return super().getattr(obj, attribute)

    def call(self, context: Context, function: Any, /, *arguments: Any, **options: Any) -> Any:
        if id(function) in self._ours:
            options.pop("_loop_vars", None)
            options.pop("_block_vars", None)
            return function(*arguments, **options)
        method = getattr(function, "__wrapped__", function)  # The sandbox wraps `format`.
        if isinstance(subject := getattr(method, "__self__", None), str | bytes | int):
            arguments = listed(arguments)
            given = [value for key, value in options.items() if not key.endswith("_vars")]
            self._meter.foresee(method.__name__, subject, [*arguments, *given])
        return self._meter.made(super().call(context, function, *arguments, **options))

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "%":
            self._meter.foresee(operator, left, [right])
            return self._meter.made(left % right)
        sizes = [
            len(side) if isinstance(side, str | list | tuple) else abs(side)
            for side in (left, right)
        ]
        if operator == "**" or sizes[0] * sizes[1] > LARGEST_REPEAT:
            raise SecurityError("arithmetic belongs in the specification, not in a template")
        return self._meter.made(super().call_binop(context, operator, left, right))

    def fill(self, template: str, context: dict[str, Any], named_at: Place) -> str:
        if self._stopped:  # Hundreds of pages may use the template that ran past a limit.
            raise self._stopped
        self._meter.start()
        try:
            return self.get_template(template).render(context)
        except TemplateSyntaxError as error:
            place = Place(error.filename or template, error.lineno)
            found = f"The template cannot be read: {str(error.message).rstrip('.')}."
            raise refuse(place, found, "Correct it.") from None
        except RecursionError:
            place = Place(self.source.folder.shown(f"templates/{template}"), 1)
            remedy = f"To extend ours, name it {BUILT_IN}{template}."
            raise refuse(place, "The template extends or calls itself.", remedy) from None
        except Exception as error:  # A template is a user's program, and may fail in any way.
            frames = traceback.extract_tb(error.__traceback__)
            places = [
                Place(f.filename, f.lineno) for f in frames if f.filename in self.source.files
            ]
            place = places[-1] if places else named_at
            if isinstance(error, InputError):
                raise refuse(place, error.problems[0].found, error.problems[0].remedy) from None
            if isinstance(error, OverLimitError | MemoryError):
                found = f"The template {str(error) or 'needs more memory than there is'}."
                remedy = "Check its loops, and the widths and counts that it asks for."
                self._stopped = refuse(place, found, remedy)
                raise self._stopped from None
            cause = (
                f"there is no template {error}" if isinstance(error, TemplateNotFound) else error
            )
            remedy = "docs/templates.md lists what a template may use."
            raise refuse(place, f"The template failed: {cause}.", remedy) from None
