import pytest

from tools.previewing import Preview


@pytest.fixture
def preview():
    """Starts the real command. It is stopped when the test ends."""
    started = []

    def start(folder, *options):
        started.append(Preview(folder, *options))
        return started[-1]

    yield start
    for each in started:
        each.stop()
