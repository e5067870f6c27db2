"""Join the stylesheets and their icons into one file.

A first visit then makes twenty fewer requests, and icons still appear when the server is down.
"""

import re
from urllib.parse import quote

from kuramoto_dash.folders import ASSETS
from kuramoto_dash.once import computed_once

JOINED = "css/joined.css"  # It must be in `css/`, because the sheets name fonts by relative paths.


def sheet_paths() -> list[str]:
    """List the stylesheets' paths relative to `assets`, in the order in which they apply."""
    return sorted(f"css/{path.name}" for path in ASSETS.glob("css/*.css"))


@computed_once()
def joined_sheets() -> str:
    """Return the text of all the stylesheets, with each icon embedded as a `data:` URL."""
    text = "\n".join(map(_text_of, sheet_paths()))
    return re.sub(r"\.\./(icons/[\w-]+\.svg)", lambda icon: _data_address(icon[1]), text)


def _data_address(icon: str) -> str:
    return "data:image/svg+xml," + quote(_text_of(icon).strip(), safe=" /=:")


def _text_of(path: str) -> str:
    return (ASSETS / path).read_text(encoding="utf-8")
