"""Typeset the Markdown and LaTeX of a lesson.

Each text is converted once, into two forms. The *typeset* form is a tree of HTML and MathML
elements, which the page and the lab book show. The *plain* form is one string without any markup,
which is stored in a student's tries, and shown on the teacher's boards and in tables of marks.
"""
