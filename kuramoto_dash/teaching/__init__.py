"""Lessons, classes of students, and marking. Nothing in this package imports Dash or Flask.

Start with `lesson`, which defines the format of a lesson, and `tries`, which defines the record of
one student's attempt at one step (a "try"). `library` loads the lesson files, and `controls`
declares the controls that a lesson can set. The subpackage `classes` stores what happens in a
class, and `marking` turns tries into a gradebook. `star` estimates the tricritical point from a
class's measurements.

In places the code calls a class of students `room`, because `class` is a Python keyword.
"""
