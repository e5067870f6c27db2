"""Write typeset text as one plain string, in which a formula reads as `T_c = J/2`."""

import re
from typing import Any

from kuramoto_dash.teaching.markup.tree import Node

_BLOCKS = {"p", "pre", "blockquote", "table", "hr", "h1", "h2", "h3", "h4", "h5", "h6"}
_ENDINGS = dict.fromkeys(_BLOCKS, "\n\n") | {"br": "\n", "tr": "\n", "th": " | ", "td": " | "}
_SPACED = set("=≈≠≡∼≃∝<>≤≥≪≫+−±∓×⋅→⇒⟹⇔∈")
_RAISED = str.maketrans("0123456789+−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ACCENTS = {"˙": "\u0307", "¨": "\u0308", "ˆ": "\u0302", "˜": "\u0303", "¯": "\u0304"}
_ACCENTS["\u0332"] = "\u0305"  # The converter writes \overline with the character for an underline.
_FUNCTION_APPLICATION, _INVISIBLE = "\u2061", "\u2062\u2063\u2064"
_ONE_TERM = re.compile(r"[\d.]+|[d∂Δ√]?\w[\u0300-\u036f₀-₉]*(_\w)?[⁰¹²³⁴-⁹]*|\([^()]*\)|\{\w+\}")


def plain_text(nodes: list[Node]) -> str:
    """Return the words of typeset text. A picture is replaced by its description."""
    return re.sub(r"\n{3,}", "\n\n", _joined(nodes).replace(" |\n", "\n")).strip()


def _joined(nodes: list[Node]) -> str:
    return "".join(map(_words, nodes))


def _words(node: Node) -> str:
    if isinstance(node, str):
        return node.replace("\n", " ")
    tag, attributes, *children = node
    match tag:
        case "math":
            formula = " ".join(_row(children).split())
            return f" {formula} " if attributes.get("display") == "block" else formula
        case "img":
            return f"[{attributes['alt']}]"
        case "ol" | "ul":
            numbered = enumerate(children, int(attributes.get("start", 1)))
            items = (
                f"{f'{n}.' if tag == 'ol' else '•'} {_words(li).strip()}" for n, li in numbered
            )
            return "\n\n" + "\n".join(items) + "\n\n"
    inside = _joined(children)
    return (inside.strip() if tag in _ENDINGS else inside) + _ENDINGS.get(tag, "")


def _row(nodes: list[Any]) -> str:
    """Write a row of MathML. A fraction next to a factor gets brackets, as in `(J/2)r`."""
    parts = ["", *map(_formula, nodes), ""]
    for at, node in enumerate(nodes, 1):
        before, after = "".join(parts[:at])[-1:], "".join(parts[at + 1 :])
        is_factor = before not in "([⟨− " or after.strip()[:1] not in {"", *")]⟩,.", *_SPACED}
        if node[0] == "mfrac" and is_factor:
            parts[at] = f"({parts[at]})"
        if re.search(r"[_^]\w+$", parts[at]) and after[:1].isalnum():
            parts[at] += " "  # Or the y of e^x y would seem to be raised too.
    return "".join(parts)


def _formula(node: Node) -> str:
    match node:
        case str():
            return node
        case ["mo", attributes, str(sign)]:
            return _operator(sign, attributes)
        case ["mspace", attributes]:
            return " " if "width" in attributes else ""
        case ["mphantom", *_]:
            return ""
        case ["mfrac", {"linethickness": "0"}, top, bottom]:
            return f"{_formula(top)}; {_formula(bottom)}"
        case ["mfrac", _, top, bottom]:
            return f"{_term(top)}/{_term(bottom)}"
        case ["msqrt", _, *inside]:
            return f"√{_term(['mrow', {}, *inside])}"
        case ["mroot", _, base, index]:
            return f"{_term(base)}^(1/{_term(index)})"
        case ["mover", {"accent": "true"}, base, accent]:
            return _term(base) + _ACCENTS.get(mark := _formula(accent), mark)
        case ["msub" | "munder", _, base, lower]:
            return _formula(base) + _script("_", lower, _LOWERED)
        case ["msup" | "mover", _, base, upper]:
            return _formula(base) + _script("^", upper, _RAISED)
        case ["msubsup" | "munderover", _, base, lower, upper]:
            scripts = _script("_", lower, _LOWERED) + _script("^", upper, _RAISED)
            return _formula(base) + scripts + (" " if base[0] == "mo" else "")
        case ["mtable", _, *rows]:
            return "; ".join(" ".join(map(_formula, row[2:])).strip() for row in rows)
    return _row(node[2:])


def _operator(sign: str, attributes: dict[str, str]) -> str:
    if sign == _FUNCTION_APPLICATION:
        return " " if "lspace" in attributes else ""  # As in "cos θ", but "cos(θ)".
    if sign in _SPACED and attributes.get("lspace") != "0":
        return f" {sign} "
    # The spaces inside braces keep the set {x} from being taken for the name of a reading.
    return {"{": "{ ", "}": " }", ",": "," if "rspace" in attributes else ", "}.get(
        sign, sign.strip(_INVISIBLE)
    )


def _term(node: Node) -> str:
    """Write a part of a formula, in brackets unless it is a single term."""
    text = _formula(node).strip()
    return text if _ONE_TERM.fullmatch(text) else f"({text})"


def _script(sign: str, node: Node, small_letters: dict[int, int]) -> str:
    text = _formula(node).replace(" ", "")
    if all(ord(letter) in small_letters or letter == "′" for letter in text):
        return text.translate(small_letters)
    return sign + (text if text.isalnum() and (sign == "_" or len(text) == 1) else f"({text})")
