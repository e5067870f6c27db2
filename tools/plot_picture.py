"""Turn a plotly figure into a picture for the manual."""

from kuramoto_dash.folders import plotly_script


def picture_of(browser, figure_json, size, scale=1):
    """Draw a figure in a page of this size, and return the page as PNG."""
    with browser.new_page(viewport=size, device_scale_factor=scale) as page:
        page.set_content('<body style="margin:0"><div id="plot"></div>')
        page.add_script_tag(path=plotly_script())
        draw = "text => Plotly.newPlot('plot', JSON.parse(text)).then(() => {})"
        page.evaluate(draw, figure_json)
        return page.screenshot()
