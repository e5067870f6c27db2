"""The rule that a browser test waits for a condition, with a deadline.

A test that sleeps and then asserts that nothing has happened passes on any slow machine. To show
that nothing happens, wait for a later event that proves that the page had its chance: some frames
(`Tab.over_frames`), the reply to a later request, or a Playwright clock that has been advanced.
For anything else there are `expect`, `Tab.until` and `Tab.wait_until`. A route is added with
`Tab.intercept`, which waits until it has taken effect.

This is a test because ruff cannot ban a method, and does not read the programs inside strings.
"""

import re
from pathlib import Path

import pytest

from tests.support.processes import ROOT

BLIND_WAIT = re.compile(
    r"wait_for_timeout|(?<!asyncio\.)\bsleep\(|\bdelay=|setTimeout\(|^\s*while |tab\.page\.route\("
)


def test_no_browser_test_sleeps_or_loops_without_a_deadline():
    files = {*(ROOT / "tests/browser").glob("*.py"), ROOT / "tests/support/browser.py"}
    found = [
        f"{file.name}:{number}: {line.strip()}"
        for file in sorted(files)
        if file.name != Path(__file__).name
        for number, line in enumerate(file.read_text("utf-8").splitlines(), 1)
        if BLIND_WAIT.search(line)
    ]
    assert found == [], __doc__


@pytest.mark.parametrize(
    "line",
    [
        "tab.page.wait_for_timeout(500)",
        "time.sleep(0.1)",
        "box.press_sequentially('26', delay=300)",
        "await new Promise((done) => setTimeout(done, 500));",
        "    while not held:",
        "tab.page.route(pattern, handle)",
    ],
)
def test_the_rule_finds_each_kind_of_wait(line):
    assert BLIND_WAIT.search(line)
