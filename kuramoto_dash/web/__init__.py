"""The dashboard: its pages, and the web server behind them.

Three libraries share the work. Dash builds a page from Python components, and calls a Python
function, a *callback*, when a control changes. Dash runs on Flask, which maps each URL path, or
*route*, to the function that answers it. aiohttp holds the network connections, and passes their
requests to Flask. "The scripts" are our own JavaScript in `assets/js`, which runs in the browser.

Start with `app.py`, which puts everything together. To change what users see, read `pages` and
`components`. `jobs` runs experiments for a page, `classes` answers the requests of a class, and
`server` deals with HTTP.

Routes that start with an underscore serve only the dashboard's own page, and may change.
"""
