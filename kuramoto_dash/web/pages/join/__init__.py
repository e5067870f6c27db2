"""The Join page, where a student enters a class and helps to measure its shared map.

Start with `page`, which has the form. `ramp` and `guess` each build one of the student's tasks. The
script `class/join.js` tells the page who the student is (see `member`), and sends the point or
guess that the page has prepared.
"""
