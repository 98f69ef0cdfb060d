import json

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

import filing_builder
from tests.support import FILINGS, Folder


def errors(text, schema):
    """As an editor reads it, a date being text."""
    document = json.loads(json.dumps(YAML(typ="safe").load(text), default=str))
    return [error.message for error in Draft7Validator(schema).iter_errors(document)]


@pytest.mark.parametrize("folder", sorted(FILINGS.iterdir()), ids=lambda folder: folder.name)
def test_the_shipped_specifications_fit(folder):
    assert errors(Folder(folder).text(), filing_builder.schema()) == []


def test_a_new_filing_has_a_schema_that_finds_a_misspelled_key(tmp_path):
    folder = Folder(filing_builder.new(tmp_path / "mine"))
    schema = json.loads(folder.text("filing.schema.json"))
    Draft7Validator.check_schema(schema)
    assert errors(folder.text(), schema) == []
    assert "'pionts' was unexpected" in errors(folder.edit("points", "pionts").text(), schema)[0]
