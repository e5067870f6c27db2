"""What the steps of reading a table hand to one another."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class Unreadable(ValueError):
    """Why a file cannot be read, worded to follow its name."""


@dataclass
class Notes:
    """What the reader skipped or assumed."""

    all: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Those that tell of a guess, or of dropping something that could be a value."""

    def tell(self, note: str, doubt: bool = False) -> None:
        self.all.append(note)
        if doubt:
            self.doubts.append(note)

    def doubt(self, note: str) -> None:
        self.tell(note, doubt=True)


class Row(NamedTuple):
    """A line's cells, with its number in the file, from 1."""

    line: int
    cells: list[str]

    def at(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Grid:
    """A table as cells of text, before its header and its lists are known."""

    rows: list[Row]
    """Empty rows are among them, but comments are not."""
    kind: Literal["spaced", "delimited", "sheet", "list"]
    """Spaces split a title too, and cannot mark a gap. A list has only values, and no title."""
    comment: Sequence[str] = ()
    """The cells of the comment above the first row, where NumPy writes its header."""
    separator: str | None = None
    """The character between the cells of a delimited text."""

    @property
    def noun(self) -> str:
        return "row" if self.kind == "sheet" else "line"


@dataclass(frozen=True)
class Column:
    """One list of cells that the user could mean."""

    position: int
    """From 1. The whole table, read line by line, has position 0."""
    name: str | None
    """None if there is no header, and "" if the header is blank here."""
    cells: Sequence[str]
    lines: Sequence[int] = ()
    """Each cell's line, if the format has lines."""
    noun: str = "column"
    line_noun: str = "line"
    sheet: str = ""
    crosswise: bool = False
    """It crosses the table's lists, and is counted apart from them."""

    @property
    def key(self) -> int | str:
        """What chooses it, when given as `column`."""
        return f"{self.noun} {self.position}" if self.crosswise else self.position

    @property
    def label(self) -> str:
        if not self.position:
            return "all (line by line)"
        name = ": ".join(filter(None, (self.sheet, self.name)))
        return f"{self.noun} {self.position}" + (f" “{name:.40}”" if name else "")

    def line_of(self, index: int) -> str:
        """The start of a message about one cell, such as `line 7: `."""
        return f"{self.line_noun} {self.lines[index]}: " if self.lines else ""


def listed(items: Sequence[object], most: int = 8) -> str:
    """The first few, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown + (f" and {len(items) - most} more" if len(items) > most else "")
