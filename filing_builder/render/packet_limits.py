"""Sizes and times past which a packet is refused. docs/inputs.md lists them."""

import re

from filing_builder.problems import Place, refuse

PACKET_PAGES = 10_000
# These are for one part, which is one filling of one template. Times are the processor's.
PART_PAGES = 1_000
PART_TAGS = 500_000
PART_CHARACTERS = 5_000_000  # of text
LAYOUT_SECONDS = 120
TEMPLATE_SECONDS = 10
TEMPLATE_MEGABYTES = 200


def check_packet(pages: int, place: Place) -> None:
    if pages > PACKET_PAGES:
        found = f"The packet has at least {pages:,} pages, and the limit is {PACKET_PAGES:,}."
        remedy = "Shorten its longest exhibit, or build a few exhibits at a time with --only."
        raise refuse(place, found, remedy)


def check_part(html: str, place: Place) -> None:
    """Refuses at once what would take minutes and gigabytes to lay out."""
    if len(html) <= min(PART_TAGS, PART_CHARACTERS):
        return
    if (tags := html.count("<")) > PART_TAGS:
        found = f"{tags:,} HTML tags, and the limit is {PART_TAGS:,}"
    elif (characters := len(re.sub(r"<[^<>]*>", "", html))) > PART_CHARACTERS:
        found = f"{characters:,} characters of text, and the limit is {PART_CHARACTERS:,}"
    else:
        return
    remedy = "Divide the exhibit, or check the loops in the filing's templates."
    raise refuse(place, f"One part of this exhibit has {found}.", remedy)
