"""The archive that holds an .xlsx, .xlsm or .xlsb workbook's parts."""

import io
import posixpath
import zipfile
from functools import cached_property
from typing import Any

from filing_builder.spec.tables.workbooks.book import parsed_xml


class Package:
    def __init__(self, content: bytes) -> None:
        self.content, self.archive = content, zipfile.ZipFile(io.BytesIO(content))
        self.parts = set(self.archive.namelist())

    def read(self, part: str) -> bytes:
        """A part's bytes, which are empty if the workbook does not have that part."""
        return self.archive.read(part) if part in self.parts else b""

    def links(self, part: str, kind: str = "") -> dict[str, str]:
        """The parts that this one refers to, by the id of each link."""
        folder, name = posixpath.split(part)
        markup = self.read(f"{folder}/_rels/{name}.rels")
        return {
            link.get("Id"): posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip(
                "/"
            )
            for link in (parsed_xml(markup).iter("{*}Relationship") if markup else ())
            if link.get("Type", "").endswith(kind)
        }

    def values(self, sheet: str) -> Any:
        return self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)

    def with_part(self, part: str, content: bytes) -> "Package":
        with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
            for name in self.parts:
                copy.writestr(name, content if name == part else self.read(name))
        return Package(file.getvalue())

    @cached_property
    def _book(self) -> Any:
        from python_calamine import CalamineWorkbook

        return CalamineWorkbook.from_filelike(io.BytesIO(self.content))
