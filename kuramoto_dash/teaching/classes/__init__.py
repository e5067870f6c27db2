"""Store and run classes: a teacher, the students, their work, and the map that they build together.

Start with `student.Student` and `teacher.Teacher`, which hold what each kind of person can do.
`enrolment` lets a student join, and `keys` explains how a browser is recognized. Everything is
stored in one SQLite file (`database`), whose tables are in `schema`. The HTTP routes are in
`web/classes`.

In the shared-map exercise, each student runs a ramp of σ at an assigned K (`tasks`), and gives a
"verdict" on whether order faded or jumped. The ramp then becomes a "point" on the class's map
(`class_map`). Afterwards the students guess where the star is, and the teacher reveals the atlas.
"""
