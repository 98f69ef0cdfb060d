"""The Jinja sandbox, and a template's errors told with its file and line."""

import traceback
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from jinja2 import (
    BaseLoader,
    Environment,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from filing_builder.problems import InputError, Place, refuse
from filing_builder.render.resources import TEMPLATES
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables.decoding import decode

BUILT_IN = "builtin/"
LARGEST_REPEAT = 100_000


class _Loader(BaseLoader):
    """The filing's own `templates` folder first, then ours. `builtin/` goes straight to ours."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.files: set[str] = set()

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        own = f"templates/{template}"
        if ".." in PurePosixPath(template.replace("\\", "/")).parts:
            raise TemplateNotFound(template)
        if not template.startswith(BUILT_IN) and self.folder.has(own):
            place = Place(self.folder.shown(own))
            source, file = decode(self.folder.read(own, place), place), place.file
        else:
            path = (TEMPLATES / template.removeprefix(BUILT_IN)).resolve()
            if not (path.is_relative_to(TEMPLATES) and path.is_file()):
                raise TemplateNotFound(template)
            source, file = path.read_text("utf-8"), str(path)
        self.files.add(file)
        return source, file, lambda: True


class _Compiled(BytecodeCache):
    """Kept in memory, for a second filing in the same run. Jinja checks it against the source."""

    def __init__(self) -> None:
        self.code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self.code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class Templates(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def __init__(self, folder: Folder) -> None:
        self.source = _Loader(folder)
        super().__init__(
            loader=self.source,
            bytecode_cache=_COMPILED,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        del self.globals["lipsum"], self.filters["random"]  # the same inputs give the same bytes

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        sizes = [
            len(side) if isinstance(side, str | list | tuple) else abs(side)
            for side in (left, right)
        ]
        if operator == "**" or sizes[0] * sizes[1] > LARGEST_REPEAT:
            raise SecurityError("arithmetic belongs in the specification, not in a template")
        return super().call_binop(context, operator, left, right)

    def fill(self, template: str, context: dict[str, Any], named_at: Place) -> str:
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
        except Exception as error:  # a template is a user's program, and may fail in any way
            frames = traceback.extract_tb(error.__traceback__)
            places = [
                Place(f.filename, f.lineno) for f in frames if f.filename in self.source.files
            ]
            place = places[-1] if places else named_at
            if isinstance(error, InputError):
                raise refuse(place, error.problems[0].found, error.problems[0].remedy) from None
            cause = (
                f"there is no template {error}" if isinstance(error, TemplateNotFound) else error
            )
            remedy = "docs/templates.md lists what a template may use."
            raise refuse(place, f"The template failed: {cause}.", remedy) from None
