"""Turn a plotly figure into a picture for the manual or a lesson."""

from kuramoto_dash.folders import plotly_script


def picture_of(browser, figure_json, size, scale=1):
    """Draw a figure in a page of this size, and return the page as PNG."""
    with browser.new_page(viewport=size, device_scale_factor=scale) as page:
        page.set_content('<body style="margin:0"><div id="plot"></div>')
        page.add_script_tag(path=plotly_script())
        draw = "text => Plotly.newPlot('plot', JSON.parse(text)).then(() => {})"
        page.evaluate(draw, figure_json)
        return page.screenshot()


def svg_of(browser, figure_json):
    """Return a figure, whose layout gives its width and height, as the text of an SVG file."""
    with browser.new_page() as page:
        page.add_script_tag(path=plotly_script())
        return page.evaluate(
            """(text) => {
                const figure = JSON.parse(text), { width, height } = figure.layout;
                const options = { format: "svg", imageDataOnly: true, width, height };
                return Plotly.toImage(figure, options);
            }""",
            figure_json,
        )
