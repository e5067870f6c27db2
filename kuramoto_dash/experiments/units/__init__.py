"""The units of work into which experiments are divided.

A unit is seeded, and independent of all others. It advances in short slices, each of which returns
the state that the next one needs. That lets `jobs` share the cores fairly, and cancel, resume and
cache the work.

Start with `base.py`, and then read `observation.py`, which has the unit that most experiments use.
"""
