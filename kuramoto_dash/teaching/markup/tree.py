"""Represent HTML and MathML as nested lists, which JSON can carry.

A node is either a text, or a list `[tag, attributes, *children]`. `assets/js/core/typeset.js` turns
nodes back into markup, and lets only harmless tags and attributes through.
"""

from collections.abc import Iterator
from html.parser import HTMLParser
from typing import Any

Node = str | list[Any]


class _TreeBuilder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open: list[list[Any]] = [[]]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.open[-1].append(element := [tag, dict(attrs)])
        self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        self.open.pop()

    def handle_data(self, data: str) -> None:
        if data.strip("\n"):  # A renderer ends each block with a new line, which shows nothing.
            self.open[-1].append(data)


def parsed(markup: str) -> list[Node]:
    """Convert markup in which every tag is closed, as in XHTML, to nodes."""
    builder = _TreeBuilder()
    builder.feed(markup)
    builder.close()
    return builder.open[0]


def elements(nodes: list[Node]) -> Iterator[list[Any]]:
    """Yield every element among the nodes and their descendants, in the order of the text."""
    for node in nodes:
        if isinstance(node, list):
            yield node
            yield from elements(node[2:])
