"""A large packet is built in other ways, to save memory, and has the same bytes."""

import errno
import shutil
import tempfile

from filing_builder.render import pages
from filing_builder.render.pdf import binding


def test_the_ways_of_a_large_packet_give_the_same_bytes(simple, monkeypatch):
    usual = simple.build().pdf.read_bytes()
    shutil.rmtree(simple.out)
    monkeypatch.setattr(pages, "MANY_PARTS", 0)
    monkeypatch.setattr(binding, "MOST_IN_MEMORY", 1)
    assert simple.build(jobs=None).pdf.read_bytes() == usual


def test_no_room_for_a_temporary_file(simple, monkeypatch):
    def full(*arguments, **options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(binding, "MOST_IN_MEMORY", 1)
    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    assert "(No space left on device). No file was changed." in simple.build_problems()
