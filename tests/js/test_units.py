import re

import pytest

from tests.support.deno import deno
from tests.support.processes import ROOT


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/js/*.test.js")), ids=lambda p: p.name)
def test_scripts_without_a_browser(path):
    assert re.search(r"ok \| [1-9]\d* passed", deno("test", "--no-check", "--allow-read", path))
