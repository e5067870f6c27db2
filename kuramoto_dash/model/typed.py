"""Read a number that a user has typed, in the same way in a box, a flag, a link or an answer.

`assets/js/model/typed.js` does the same in the browser, so change both together.
`tests/js/test_typed.py` checks both against one table of cases.
"""

import math
import re

DASHES = "−–—‐‑\u2012\uff0d"
"""The characters that word processors and keyboards put in place of a minus sign."""
GROUPING_SPACES = "\xa0\u2009\u202f"
"""The spaces that typesetters and spreadsheets put between thousands."""

NOT_A_NUMBER = "Type one number, such as 0.25 or −0.1."

_PLAIN = str.maketrans(
    dict.fromkeys(DASHES, "-")
    | dict.fromkeys(GROUPING_SPACES, " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f")
    | {"\uff0e": ".", "\u066b": ".", "\uff0c": ",", "’": "'"}  # Full-width and Arabic marks.
)
_DIGITS = r"\d+(?:_\d+)*"
_NUMBER = re.compile(rf"[-+]?(?:{_DIGITS}\.?(?:{_DIGITS})?|\.{_DIGITS})(?:[eE][-+]?{_DIGITS})?")
_DOUBTFUL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_SURELY_DECIMAL = re.compile(r"(?<![\d.])-0,\d|^-?,\d|,0\d")


class NoNumber(ValueError):
    """A text cannot be read as a number. The message tells the user why."""


def number_in(text: str) -> float:
    """Read one finite number from `text`, or raise `NoNumber`.

    Any dash is a minus sign, and a single point or comma is the decimal mark. Thousands may be
    grouped where that is unambiguous, as in `10 000` and `1,250.5`. `1,250` is ambiguous, and is
    refused.
    """
    tidy = _tidy(text).removesuffix(",")
    if _DOUBTFUL.fullmatch(tidy):
        raise NoNumber(
            "The comma could mark decimals or thousands: "
            f"write {tidy.replace(',', '.')} or {tidy.replace(',', '')}."
        )
    if not _NUMBER.fullmatch(tidy) and (grouped := _GROUPED.fullmatch(tidy)):
        tidy = tidy.replace(grouped[1], "")
    tidy = tidy.replace(",", ".")
    if not _NUMBER.fullmatch(tidy) or not math.isfinite(number := float(tidy)):
        raise NoNumber(NOT_A_NUMBER)
    return number


def numbers_in(text: str, whole: bool = False) -> list[float]:
    """Read a typed list of numbers, each as `number_in` does.

    Commas normally separate the numbers, so `1,2, 3` is three numbers. Commas are decimal marks if
    the list is separated by semicolons, as in `0,1; 0,2`. They are also decimal marks in a list
    like `0,1 0,2`, unless the list contains a decimal point or is expected to be of `whole`
    numbers.
    """
    tidy = _tidy(text)
    if ";" in tidy:
        return [number_in(item) for item in tidy.split(";") if item.strip()]
    if not whole and "." not in tidy:
        words, decimal = re.split(r"\s*,?\s+", tidy.rstrip(",")), _SURELY_DECIMAL.search(tidy)
        commas = {word.count(",") for word in words}
        if (commas == {1} and len(words) > 1) or (decimal and max(commas) < 2):
            return [number_in(word) for word in words]
        if decimal:
            raise NoNumber("With decimal commas, put semicolons between the numbers.")
    return [number_in(item) for item in tidy.replace(",", " ").split()]


def _tidy(text: str) -> str:
    """Convert punctuation and digits to ASCII, and remove any space after a leading sign."""
    plain = re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_PLAIN))
    return re.sub(r"^([-+]) ", r"\1", plain.strip())
