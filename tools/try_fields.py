"""Write the page's list of a try's fields from their definition: python -m tools.try_fields"""

from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.folders import ASSETS
from kuramoto_dash.teaching.tries import FIELD_TYPES

MODULE = ASSETS / "js" / "record" / "try-fields.js"
EXAMPLES = {str: '""', int: "0", bool: "false"}
HEAD = """// @ts-check
// Do not edit. `python -m tools.try_fields` writes this from `kuramoto_dash/teaching/tries.py`.

/** The fields of a try that a class is sent, each with a value of its type. */
"""


def text():
    fields = "".join(f"  {name}: {EXAMPLES[kind]},\n" for name, kind in FIELD_TYPES.items())
    return f"{HEAD}export const TRY_FIELDS = {{\n{fields}}};\n"


if __name__ == "__main__":
    write_whole(MODULE, text())
