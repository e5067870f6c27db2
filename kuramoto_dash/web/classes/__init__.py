"""The HTTP side of a class: the requests that the `/teach` and `/join` pages send.

`routes.py` has one function for each kind of request. `service.py` finds the student or teacher who
sent it, and limits how often they may ask. The rules and the database of a class are in
`teaching/classes`, which knows nothing of the web.
"""
