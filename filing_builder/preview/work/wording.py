"""The values of filing.yaml that are words. They have no figure on the page to click."""

from filing_builder.preview.editing.yaml_file import Keys, values_in
from filing_builder.spec.document import Node, Typed

OF_THE_FILING = ("filer", "state", "effective", "title", "notice", "watermark")
OF_AN_EXHIBIT = ("title", "date", "to", "reference", "signature", "source", "notes", "footnotes")
MAY_BE_EMPTIED = (("title",), ("notice",), ("watermark",))


def wording_in(document: Node) -> dict[Keys, Typed]:
    return {
        keys: value
        for keys, value in values_in(document).items()
        if keys[0] in OF_THE_FILING
        or (keys[0] == "exhibits" and keys[2:] and keys[2] in OF_AN_EXHIBIT)
    }
