"""Split a text file into a grid of cells, without its comments."""

import itertools
import re
import unicodedata

from kuramoto_dash.files.encodings import decode
from kuramoto_dash.files.tables.grid import Grid, Notes, Row, Unreadable, listed
from kuramoto_dash.files.tables.separators import NUMERIC_LINE, separator_of, split
from kuramoto_dash.files.tables.sizes import blocks_of
from kuramoto_dash.files.tables.spelling import UNIT
from kuramoto_dash.model.typed import DASHES, GROUPING_SPACES

_PLAIN = (
    dict.fromkeys(DASHES, "-")
    | dict.fromkeys(GROUPING_SPACES, " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a", "")
    | {"．": "."}
)
# What pandas prints under a table counts as a comment, but #N/A, #DIV/0! and `cell #1,` do not.
_COMMENT = re.compile(
    r'^\s*"?(?:%|//|sep=|```).*|^(?:Name: .*, )?dtype: \w+$|^\[\d+ rows x \d+ columns\]$'
    r'|(?:^\s*"|(?<![^\s,;]))(?!(?<=[^\W\d] )#\d+"?[,;\t])#(?!N/A|[A-Z/0]+[!?]).*'
)
# Every comment contains one of these, and looking for them is far quicker than using the pattern.
_COMMENT_MARKS = ("#", "%", "//", "sep=", "```", "dtype: ", " rows x ")
_ONE_NUMBER = re.compile(r"[-+]?(?:\d+|[1-9]\d{0,2} \d{3})(?:[.,]\d+)?")
_RULER = re.compile(r"[\s|+:,;]*[-=]{2}[-=\s|+:,;]*")
_LONE_VALUE = re.compile(r"\s*(?:#|%|//)\s*[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?\s*")
_OPEN_LABEL = re.compile(r'(?:^|[,;\t])"(?=[^"]*[^\W\d])[^"]*$')
_R_HEADER = re.compile(r'"[^"]*"(?:\s"[^"]*")+')


def plain_text(data: bytes, notes: Notes) -> str:
    """Decode a file, normalize its minus signs, spaces and line ends, and drop invisible marks."""
    text, guessed = decode(data)
    if "\0" in text:
        raise Unreadable("it is not text, .xlsx, .npy or .npz.")
    if guessed:
        notes.tell("It is not UTF-8, so its letters were read as Windows-1252.")
    text = unicodedata.normalize("NFC", text)
    for mark, plain in _PLAIN.items():  # Many times quicker than `translate`.
        text = text.replace(mark, plain)
    # A line ends in \r\r\n if a program on Windows has added the \r twice.
    return text.replace("\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def without_comments(text: str) -> str:
    """Remove comments and trailing spaces. Every line stays, so line numbers do not change."""
    return "".join(map(_bare_block, blocks_of(text)))


def _bare_block(block: str) -> str:
    marks = [mark for mark in _COMMENT_MARKS if mark in block]
    if not marks and " " not in block:
        return block
    lines = block.split("\n")
    if marks:
        lines = [_COMMENT.sub("", line) if _has_any(marks, line) else line for line in lines]
    return "\n".join([line.rstrip(" ") for line in lines])


def _has_any(marks: list[str], line: str) -> bool:
    return any(map(line.__contains__, marks))


def text_grid(text: str, bare: str, notes: Notes) -> Grid:
    """Split a text into a grid of cells. `bare` is the same text without its comments."""
    written, lines = text.split("\n"), _without_decoration(_with_cells_whole(bare.split("\n")))
    separator = separator_of(lines)
    if separator is None and (grouped := _spaced_thousands(lines)):
        notes.doubt(f"Read the space in {grouped:.30} as a thousands separator.")
        separator = "\t"  # The text has no tabs, so each line becomes one cell.
    rows = [
        Row(n, split(line, separator, n))
        for n, (line, original) in enumerate(zip(lines, written, strict=True), 1)
        if line.strip() or not original.strip()
    ]
    first = next((row for row in rows if any(row.cells)), Row(1, []))
    hidden = [n for n, line in enumerate(written, 1) if n > first.line and _LONE_VALUE.match(line)]
    if hidden:
        notes.doubt(f"Skipped the number in a comment on line {listed(hidden)}.")
    if _lacks_name_of_row_names(lines[first.line - 1 : first.line + 1], separator):
        first.cells.insert(0, "")
    comment = written[first.line - 2].strip().lstrip("#%/") if first.line > 1 else ""
    names = split(comment, separator, first.line - 1)
    return Grid(
        rows, "delimited" if separator else "spaced", names if any(names) else (), separator
    )


def _spaced_thousands(lines: list[str]) -> str | None:
    """Return a line such as `1 250,5`, if the others show that it is one number and not two."""
    body = []
    for line in filter(NUMERIC_LINE.fullmatch, lines):
        if not _ONE_NUMBER.fullmatch(line := line.strip().strip('"')):
            return None
        body.append(line)
    spaced = [line for line in body if " " in line]
    sure = len(spaced) < len(body) or any(" 0" in line for line in spaced)
    if not (spaced and sure) or _has_two_names(lines):
        return None
    fronts = [int(line.split()[0]) for line in spaced]
    is_index = len(fronts) > 2 and all(0 < b - a < 3 for a, b in itertools.pairwise(fronts))
    return None if is_index else spaced[0]


def _has_two_names(lines: list[str]) -> bool:
    above = itertools.takewhile(lambda line: not NUMERIC_LINE.fullmatch(line), lines)
    words = ["", *filter(str.strip, above)][-1].split()
    return len(words) == 2 and not (words[1][0] in "([" or UNIT.fullmatch(words[1]))


def _with_cells_whole(lines: list[str]) -> list[str]:
    """Join the lines of a quoted label that contains line breaks, as spreadsheets write it."""
    for n, line in enumerate(lines):
        if line.count('"') % 2 and _OPEN_LABEL.search(line):
            rest = enumerate(lines[n + 1 : n + 6], n + 1)
            end = next((m for m, later in rest if '"' in later), n)
            if lines[end].count('"') % 2:
                lines[n : end + 1] = [" ".join(lines[n : end + 1])] + [""] * (end - n)
    return lines


def _without_decoration(lines: list[str]) -> list[str]:
    """Blank out the lines above the numbers that could be mistaken for missing values.

    These are rulers such as `-----`, and any lone `""` above the header.
    """
    top = list(itertools.takewhile(lambda line: not re.search(r"\d[.,]\d|^\W*\d\W*$", line), lines))
    title = itertools.takewhile(lambda line: not NUMERIC_LINE.fullmatch(line), top)
    header = max((n for n, line in enumerate(title) if line.strip('" ')), default=0)
    kept = [
        "" if _RULER.fullmatch(line) or (n < header and line == '""') else line
        for n, line in enumerate(top)
    ]
    return kept + lines[len(top) :]


def _lacks_name_of_row_names(lines: list[str], separator: str | None) -> bool:
    """Whether the header is from R's `write.table`, which puts no name above its row names."""
    if len(lines) < 2 or not lines[1].startswith('"'):
        return False
    header, row = (split(line, separator, 1) for line in lines)
    quoted = _R_HEADER.fullmatch(lines[0].replace(separator or " ", " "))
    return bool(quoted) and len(header) + 1 == len(row)
