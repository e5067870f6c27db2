"""The types that the steps of reading a table pass to one another."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class Unreadable(ValueError):
    """A file cannot be read. The message is worded to follow the file's name and a colon."""


@dataclass
class Notes:
    """Collects messages for the user about what the reader skipped or assumed."""

    all: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """The notes that report a guess, or that something was dropped which could be a value."""

    def tell(self, note: str, doubt: bool = False) -> None:
        """Add a note. With `doubt`, it is also listed among the doubts."""
        self.all.append(note)
        if doubt:
            self.doubts.append(note)

    def doubt(self, note: str) -> None:
        """Add a note that the user should check."""
        self.tell(note, doubt=True)


class Row(NamedTuple):
    """The cells of one line, and that line's number in the file, counted from 1."""

    line: int
    cells: list[str]

    def at(self, index: int) -> str:
        """Return the cell at this index, or "" if the row is shorter."""
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Grid:
    """A table as cells of text, before its header and its lists are known."""

    rows: list[Row]
    """The rows, including empty ones but not comments."""
    kind: Literal["spaced", "delimited", "sheet", "list"]
    """How the cells were separated.

    A "spaced" text is split at spaces, which also splits a title and cannot mark an empty cell. A
    "delimited" text has a separator, and a "sheet" is from a workbook. A "list" has only values.
    """
    comment: Sequence[str] = ()
    """The cells of the comment above the first row, where NumPy writes its header."""
    separator: str | None = None
    """The character between the cells of a delimited text."""

    @property
    def noun(self) -> str:
        """The word for one of this grid's rows in a message."""
        return "row" if self.kind == "sheet" else "line"


@dataclass(frozen=True)
class Column:
    """One list of cells that the user could mean. It may be a row of the file, as `noun` says."""

    position: int
    """Its position, counted from 1. The whole table, read line by line, has position 0."""
    name: str | None
    """None if there is no header, and "" if the header is blank here."""
    cells: Sequence[str]
    lines: Sequence[int] = ()
    """The line number of each cell, if the format has lines."""
    noun: str = "column"
    line_noun: str = "line"
    sheet: str = ""
    crosswise: bool = False
    """Whether it runs across the table's lists. Such lines are numbered separately."""

    @property
    def key(self) -> int | str:
        """The value of the argument `column` that selects this list."""
        return f"{self.noun} {self.position}" if self.crosswise else self.position

    @property
    def label(self) -> str:
        """The name of this list in a message, such as `column 2 “omega”`."""
        if not self.position:
            return "all (line by line)"
        name = ": ".join(filter(None, (self.sheet, self.name)))
        return f"{self.noun} {self.position}" + (f" “{name:.40}”" if name else "")

    def line_of(self, index: int) -> str:
        """The start of a message about one cell, such as `line 7: `."""
        return f"{self.line_noun} {self.lines[index]}: " if self.lines else ""


def listed(items: Sequence[object], most: int = 8) -> str:
    """Join the first few items with commas, and say how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown + (f" and {len(items) - most} more" if len(items) > most else "")
