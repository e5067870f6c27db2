"""Compiled integrators. They take arrays and scalars only, and release the GIL."""
