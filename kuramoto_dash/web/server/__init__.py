"""Serving, the guard, static files, and what requests share."""
