"""Refuse a list that is too long for a ring, before time and memory are spent on its cells.

The checks on text only count characters. They leave room for titles and footers, so a list that
is barely too long passes them, and `require_count` refuses it once it has been found.
"""

import re
from collections.abc import Iterator

from kuramoto_dash.files.tables.grid import Unreadable
from kuramoto_dash.model.numbers import MAX_SITES, MIN_SITES

MOST_ITEMS = MAX_SITES + 1000
MOST_LINES = 3 * MAX_SITES  # Each number may come with a comment and an empty line.

_BLOCK = re.compile(r"(?s).{1,65536}[^\n]*")
# Every character becomes an x, except for line ends and those that can start a comment.
_AS_X = bytes(code if code in b"\n#%/" else ord("x") for code in range(256))
_NOT_CONTENT = b' \t,;|"'
_LONG_BRACKET = re.compile(rf"[\[{{][^\[\]{{}}]{{{2 * MAX_SITES},}}+[\]}}]")


class TooLong(Unreadable):
    """The file holds a list that no ring can take."""

    def __init__(self, found: str) -> None:
        super().__init__(f"{found}, but a ring takes {MIN_SITES} to {MAX_SITES} numbers.")


def blocks_of(text: str) -> Iterator[str]:
    """Split a text into blocks of whole lines. All but the first start with a line break."""
    return (block[0] for block in _BLOCK.finditer(text))


def require_count(count: int) -> None:
    """Raise `TooLong` if a list, whose exact length is known, is too long for a ring."""
    if count > MAX_SITES:
        raise TooLong(f"it has a list of {count} numbers")


def require_few_items(count: int, noun: str) -> None:
    """Raise `TooLong` for too many rows or records, allowing for a few that are not values."""
    if count > MOST_ITEMS:
        raise TooLong(f"it has more than {MAX_SITES} {noun}")


def require_few_lines(text: str, noun: str = "lines") -> None:
    """Refuse a table with too many lines. Comments and empty lines count towards a higher limit."""
    if (lines := text.count("\n")) <= MOST_ITEMS:
        return
    filled = 0
    for block in blocks_of(text):
        filled += block.encode().translate(_AS_X, _NOT_CONTENT).count(b"\nx")
        require_few_items(filled, noun)
    if lines > MOST_LINES:
        raise TooLong(f"it has {lines} {noun}")


def require_short_lines(text: str) -> None:
    """Refuse a table that is too wide."""
    for block in blocks_of(text):
        if len(block) > MOST_ITEMS:  # Only its last line can be that long.
            require_short_list(block.rpartition("\n")[2], "values in one line")


def require_short_list(text: str, noun: str = "values in one list") -> None:
    """Refuse too many cells in a stretch of text, whatever separates them."""
    if len(text) > MOST_ITEMS:
        # As in `separator_of`, the first common mark separates the cells, or else spaces do.
        marks = next((n for n in map(text.count, ";\t|,") if n > MAX_SITES // 10), 0)
        require_few_items(marks or len(text.split(maxsplit=MOST_ITEMS)), noun)


def require_short_brackets(text: str) -> None:
    """Refuse nested lists, such as JSON's, if they are too many or one of them is too long."""
    require_few_items(max(map(text.count, "[{(")), "rows or records")
    for found in _LONG_BRACKET.finditer(text):
        require_few_items(text.count(",", *found.span()), "values in one list")
