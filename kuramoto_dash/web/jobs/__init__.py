"""Run an experiment for a page, and send the page its progress.

A job takes too long for one HTTP request, so it runs as a Dash *background callback*. The first
request starts the callback in a thread and returns at once. The page then *polls*: it asks
repeatedly for the latest progress, until it gets the result.

Start with `streaming.py`, which a page's callback uses to run an experiment, and `views.py`, which
turns a result into what the page shows. `manager.py` runs the threads, and `mailbox.py` carries
their messages to the polls. The computing itself is done by `kuramoto_dash.jobs`.
"""
