"""The infinite ring's diagram, from its gain: what is measured, and what follows from it."""
