"""Print σ as "sigma" where the output's encoding lacks it, as Windows' code pages do."""

import codecs
import functools
import io
import sys
import unicodedata

_SIGNS = {
    "−": "-", "‐": "-", "‑": "-", "–": "-", "—": "--", "→": "->", "≈": "~", "≠": "!=", "≤": "<=",
    "≥": ">=", "±": "+/-", "×": "x", "·": "*", "√": "sqrt ", "∞": "inf", "∫": "integral ",
    "∂": "d", "⟨": "<", "⟩": ">", "′": "'", "“": '"', "”": '"', "‘": "'", "’": "'", "…": "...",
    "°": " deg", "½": "1/2", "★": "*", "λ": "lambda", "∝": "~",
}  # fmt: skip
_PREFIX = "spell-or-"


def spell_out_symbols(otherwise: str | None = None) -> None:
    """Make standard output and standard error spell out the symbols that they cannot encode.

    The encoding itself is not changed. A character that has no known spelling goes to the codec
    error handler named by `otherwise`, which by default is the stream's own.
    """
    for stream in (sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper) or stream.closed:
            continue
        if stream.encoding.lower().startswith("utf"):
            if otherwise:
                stream.reconfigure(errors=otherwise)
            continue
        fallback = otherwise or (stream.errors or "strict").removeprefix(_PREFIX)
        codecs.register_error(_PREFIX + fallback, functools.partial(_spell, fallback))
        stream.reconfigure(errors=_PREFIX + fallback)


def _spell(fallback: str, error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    if (spelled := _spelling(text[at], text[at - 1] if at else " ")) is not None:
        return spelled, at + 1
    error.end = at + 1
    return codecs.lookup_error(fallback)(error)


def _spelling(character: str, before: str) -> str | None:
    if character in _SIGNS:
        return _SIGNS[character]
    if mark := _script_mark(character):  # 10⁻⁶ becomes 10^-6, and ωᵢ becomes omega_i.
        plain = unicodedata.normalize("NFKC", character).replace("−", "-")
        return ("" if _script_mark(before) == mark else mark) + plain if plain.isascii() else None
    match unicodedata.name(character, "").split():
        case ["GREEK", case, "LETTER", name]:
            return name.lower() if case == "SMALL" else name.title()
    return None


def _script_mark(character: str) -> str:
    return {"<super>": "^", "<sub>": "_"}.get(
        unicodedata.decomposition(character).split(" ")[0], ""
    )
