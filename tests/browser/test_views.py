"""The fireflies and the zigzag, as they are painted."""

import re

from playwright.sync_api import expect

# The share of the canvas that is painted over, in a colour that passes a test or in any.
COVER = """((test = () => true) => {{
    const canvas = document.getElementById("{}");
    const {{ data }} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let sum = 0;
    for (let n = 0; n < data.length; n += 4) sum += data[n + 3] * test(data[n], data[n + 1]);
    return sum / 255 / (data.length / 4);
}})"""
LIGHT = COVER.format("second") + "()"
PURPLE = COVER.format("circle") + "((red, green) => red > green + 60)"
AT_REST = "?sigma=0&K=0&L=400"


def light_through_a_beat(tab):
    """The least, over the most."""
    lights = tab.over_frames(18, LIGHT)[2:]
    return min(lights) / max(lights)


def test_a_ring_at_rest_blinks_but_not_when_paused_or_with_reduced_motion(visit):
    tab = visit(AT_REST, plots=False)
    tab.until("ring.time > 20")
    assert light_through_a_beat(tab) < 0.8
    tab.press("Pause")
    assert light_through_a_beat(tab) == 1
    tab.page.emulate_media(reduced_motion="reduce")
    tab.press("Play")
    assert light_through_a_beat(tab) > 0.99


def test_the_zigzag_appears_past_the_edge_and_is_measured_in_a_swing(visit):
    tab = visit("?sigma=0.1&K=-0.1&sampling=quantile&speed=fastest&show=zigzag", plots=False)
    tab.until(f"ring.time > 100 && {COVER.format('circle')}() > 0")
    assert tab.read(PURPLE) == 0
    tab.read("kuramoto.explore.setup.set({ K: -0.27 })")
    tab.until(f"ring.Z > 0.2 && {PURPLE} > 0.02")
    tab.read("kuramoto.explore.setup.set({ sigma: 0.225, K: -0.196 })")
    tab.until("ring.setup.K === -0.196 && ring.age > 1200 && record.swings?.count > 1")
    tab.press("Pause")
    caption = tab.page.locator("#second-caption")
    expect(caption).to_contain_text("on the way down")
    _, rising, falling = map(float, re.findall(r"0\.\d\d", caption.text_content()))
    assert falling > rising + 0.015
