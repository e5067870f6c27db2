"""Lessons and the controls that they set. Nothing here knows Dash or Flask."""
