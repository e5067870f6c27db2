"""Pictures of the cards, and movies."""

import base64
import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from kuramoto_dash.figures import style

FRAMES_OF_A_MOVIE = """async (encoded) => {
    const video = document.createElement("video"), canvas = document.createElement("canvas");
    const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
    const next = (event) => new Promise((done) => video.addEventListener(event, done));
    video.src = URL.createObjectURL(new Blob([bytes]));
    await next("loadeddata");
    [canvas.width, canvas.height] = [video.videoWidth, video.videoHeight];
    const frames = [];
    for (const time of [0.001, 1e6]) {
        video.currentTime = time;
        await next("seeked");
        canvas.getContext("2d").drawImage(video, 0, 0);
        frames.push(canvas.toDataURL().split(",")[1]);
    }
    return frames;
}"""


def pixels_of(file):
    return np.asarray(Image.open(file).convert("RGB"), int)


def count_of(colour, pixels):
    """How many pixels are close to a colour."""
    return int((np.abs(pixels - list(bytes.fromhex(colour[1:]))).max(axis=2) < 40).sum())


@pytest.mark.parametrize(("card", "name"), [("oscillators", "oscillators"), ("why", "landscape")])
def test_a_canvas_is_saved_large_and_light_even_from_a_small_dark_screen(visit, card, name):
    tab = visit(color_scheme="dark", viewport={"width": 390, "height": 844}, plots=False)
    tab.until("ring.r > 0.9 && kuramoto.explore.why.landscape")
    button = tab.page.locator(f"[data-panel=oscillators] [data-card={card}]")
    saved = tab.download(tab.unfold(button))
    pixels = pixels_of(saved.path())
    assert saved.suggested_filename == f"kuramoto-{name}.png"
    assert pixels.shape[1] > 2000
    assert pixels[0, 0].tolist() == [255, 255, 255]
    drawing, values = pixels[:-120], pixels[-100:]
    assert count_of(style.INK, drawing) > 5000
    assert count_of(style.INK, values) > 2000
    expect(tab.page.locator("html")).to_have_attribute("data-theme", "dark")
    tab.until("[...document.querySelectorAll('.cards canvas')].every(({ width }) => width < 390)")


def test_the_projected_landscape_has_a_menu_of_its_own(visit):
    tab = visit("?view=projector&panel=why&second_panel=none", plots=False)
    tab.until("ring.setup && kuramoto.explore.why.landscape")
    button = tab.unfold(tab.page.locator("[data-panel=why] [data-card=why]"))
    assert count_of(style.INK, pixels_of(tab.download(button).path())) > 5000


def test_a_saved_plot_has_its_extras_only_if_they_are_asked_for(visit):
    tab = visit("?sigma=0.1&vary=K&start=-0.14&stop=-0.28&L=400&dwell=100")
    tab.press("Ramp")
    tab.until("plot('map').data?.some(({ name }) => name === 'yours')")
    for card, shapes in (("map", 3), ("ramp", 1)):
        tab.unfold(tab.page.locator(f"#save-{card}")).click()
        save = tab.page.get_by_role("button", name="as SVG")
        plain = tab.download(save).path().read_text()
        tab.page.get_by_text("Include the live ring's").click()
        expect(tab.page.locator("#picture-extras input")).to_be_checked()
        full = tab.download(save).path().read_text()
        assert "shape-group" not in plain
        assert full.count("shape-group") >= shapes
        assert ("yours" in plain, "yours" in full) == (False, card == "map")
        tab.press("Close")


def test_a_movie_shows_the_cards_in_view_as_they_change(visit):
    tab = visit("?view=projector&panel=map&second_panel=none&sigma=0.2")
    tab.until("plot('map').data?.some(({ name }) => name === 'continuous') && ring.setup")
    tab.press("Record a movie")
    expect(tab.page.locator("#notices")).to_contain_text("Recording, for up to 60 seconds.")
    tab.over_frames(20)
    tab.choose("panel", "Why?")
    tab.until("document.getElementById('why').painted")
    tab.over_frames(20)
    saved = tab.download(tab.page.get_by_role("button", name="Stop and save"))
    assert saved.suggested_filename in ("kuramoto-movie.mp4", "kuramoto-movie.webm")
    frames = tab.page.evaluate(
        FRAMES_OF_A_MOVIE, base64.b64encode(saved.path().read_bytes()).decode()
    )
    first, last = (pixels_of(io.BytesIO(base64.b64decode(frame))) for frame in frames)
    assert first.shape[1] == 1280
    assert count_of(style.CONTINUOUS, first) > 500 > count_of(style.CONTINUOUS, last)
    assert count_of(style.INK, last[-50:]) > 300  # σ, K and L
    expect(tab.page.locator("#notices")).to_be_empty()


def test_a_browser_without_a_recorder_says_so(visit):
    tab = visit(plots=False, script="delete window.MediaRecorder;")
    tab.press("Record a movie")
    expect(tab.page.locator("#notices")).to_contain_text("This browser has no video recorder.")
