import pytest

import filing_builder
from tests.support import Folder


@pytest.fixture(scope="session")
def new_starter(once):
    return once("carrier-starter", lambda path: filing_builder.new(path, kind="carrier"))


@pytest.fixture
def starter(new_starter, tmp_path):
    """What `new --kind carrier` writes, for a test to change."""
    return Folder.copied(new_starter, tmp_path / "starter")
