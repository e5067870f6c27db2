"""The web server, which carries HTTP requests between the browsers and the dashboard.

It is built to let one laptop serve a whole class at once. `serving.py` starts it, and is the place
to start reading. A request then passes through these modules:

- `connections.py` accepts the browser's network connection.
- `gateway.py` reads the request, and answers it from `response_cache.py` if it can.
- `queues.py` decides when the request gets a thread, and `wsgi.py` passes it to Flask.
- `guard.py` checks that it is allowed, before a route or a Dash callback answers it.
- `compression.py` compresses the reply.

`services.py` holds what all requests share, such as the scheduler. Under another WSGI server, such
as gunicorn, that server takes the place of the first three steps.
"""
