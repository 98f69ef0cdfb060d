"""The JSON Schema of filing.yaml, from the same models that check it."""

from typing import Any

from pydantic.json_schema import models_json_schema

from filing_builder.compiler.kinds import kinds
from filing_builder.spec.fields import Entries
from filing_builder.spec.model import FORMAT, Specification


def schema() -> dict[str, Any]:
    models: list[type[Entries]] = [Specification, *(kind.spec for kind in kinds().values())]
    references, whole = models_json_schema(
        [(model, "validation") for model in models], ref_template="#/definitions/{model}"
    )
    definitions = whole["$defs"]
    top = definitions.pop(Specification.__name__)
    of_kind = {name: references[kind.spec, "validation"] for name, kind in sorted(kinds().items())}
    by_kind = [
        {"if": {"properties": {"kind": {"const": name}}, "required": ["kind"]}, "then": reference}
        for name, reference in of_kind.items()
    ]
    definitions["Exhibit"] = {
        "type": "object",
        "properties": {"kind": {"enum": list(of_kind)}},
        "required": ["kind"],
        "allOf": by_kind,
    }
    exhibit = {"$ref": "#/definitions/Exhibit"}
    top["properties"]["format"]["const"] = FORMAT
    top["properties"]["exhibits"] |= {
        "properties": {
            name: {"if": {"required": ["kind"]}, "then": exhibit, "else": reference}
            for name, reference in of_kind.items()
        },
        "additionalProperties": exhibit,
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        **top,
        "title": "filing.yaml",
        "definitions": definitions,
    }
