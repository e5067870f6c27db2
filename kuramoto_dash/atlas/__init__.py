"""The precomputed phase diagram: how it is built, and the data that ships."""
