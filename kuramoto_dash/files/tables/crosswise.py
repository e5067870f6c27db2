"""Read a table in the other direction: by rows if its lists are columns, and the reverse."""

import re
from collections.abc import Sequence

from kuramoto_dash.files.tables.grid import Column, listed
from kuramoto_dash.model.numbers import MIN_SITES

_TIME_NAME = re.compile(r"(?i)(t|time(stamp)?|step|snapshot|frame|trial|hour|day|year)([\W_].*)?")


class Crosswise:
    """The lines that run across a table's lists of numbers. Each is built only on request."""

    def __init__(self, lists: list[Column], columns: list[Column]) -> None:
        """Take the `lists` of numbers, and all the table's `columns`, with labels and index."""
        if lists and _names_the_rest(lists[0], lists[1:]):
            lists = lists[1:]
        one_table = len({(len(each.cells), each.sheet, each.noun) for each in lists}) == 1
        self._lists = lists if one_table and len(lists) >= MIN_SITES else []
        self._labels = _labels_of(self._lists, columns) if self._lists else []
        self.noun = "column" if lists and lists[0].noun == "row" else "row"

    def __len__(self) -> int:
        return len(self._lists[0].cells) if self._lists else 0

    @property
    def span(self) -> str:
        """Which lists a line crosses, in words."""
        span = f"from {self._lists[0].label} to {self._lists[-1].label}"
        return f"{span}, without {listed([c.label for c in self.gaps])}" if self.gaps else span

    @property
    def gaps(self) -> list[Column]:
        """The columns among the lists that hold too few numbers to be one of them."""
        first, last = self._lists[0].position, self._lists[-1].position
        return [column for column in self._labels if first < column.position < last]

    @property
    def header(self) -> str:
        """The name of the first list, which may state the unit of all."""
        return self._lists[0].name or ""

    def first(self, count: int) -> list[Column]:
        """Return the first `count` lines, or all of them if there are fewer."""
        return [self._line(index) for index in range(min(count, len(self)))]

    def named(self, text: str) -> list[Column]:
        """Return the lines that have this label, or the one that words such as `row 3` select."""
        wanted = text.casefold()
        if counted := re.fullmatch(rf"{self.noun} ?(\d{{1,9}})", wanted):
            found: Sequence[int] = [n for n in [int(counted[1]) - 1] if 0 <= n < len(self)]
        else:
            cells = (pair for labels in self._labels for pair in enumerate(labels.cells))
            found = sorted({index for index, cell in cells if cell.casefold() == wanted})
        return [self._line(index) for index in found[:50]]

    def _line(self, index: int) -> Column:
        return Column(
            position=index + 1,
            name=self._labels[0].cells[index] if self._labels else None,
            cells=[each.cells[index] for each in self._lists],
            lines=[each.lines[index] for each in self._lists if each.lines],
            noun=self.noun,
            line_noun=self._lists[0].line_noun,
            crosswise=True,
        )


def _labels_of(lists: list[Column], columns: list[Column]) -> list[Column]:
    """Return the columns that may label the rows, starting with the nearest on the left."""
    first, taken = lists[0], {0, *(each.position for each in lists)}
    others = [
        column
        for column in columns
        if column.position not in taken
        and (len(column.cells), column.sheet) == (len(first.cells), first.sheet)
    ]
    return sorted(others, key=lambda c: (c.position > first.position, -c.position))


def _names_the_rest(first: Column, rest: list[Column]) -> bool:
    """Whether the first column of numbers labels the rows instead of holding values.

    Examples are a column of times, and a differently named column in front of bus1, bus2 and bus3.
    """
    if first.name is None:
        return False
    own, *others = (re.sub(r"\d+", "#", column.name or "") for column in (first, *rest))
    serial = len(set(others)) == 1 and own not in others
    return serial or not first.name or bool(_TIME_NAME.fullmatch(first.name))
