"""The talk, which is a list of scenes that a teacher steps through on the projector.

`scenes.py` defines a scene, and has the built-in talk. `link.py` writes a talk into a link and
reads it back. `editor.py` is the dialog in which a teacher makes their own. The scripts in
`assets/js/projector` hold the present talk and play it.
"""
