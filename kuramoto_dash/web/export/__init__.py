"""Export the dashboard as a *static copy*: a folder of files that needs no server.

The copy is the same Dash page with a recording of its server. `plan` lists what the presets, the
talk and the lessons can ask for, `replies` asks the real app for each of those, and `recording`
files the replies. In the browser, the script `recording.js` finds the reply to each request.
"""
