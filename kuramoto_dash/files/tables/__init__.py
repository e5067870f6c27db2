"""A user's file → the columns in it → the one that is meant → its numbers.

`text`, `printed` and `workbooks` give a `Grid` of cells, in which `layout` finds the columns.
`structured` gives columns directly. `choice` picks one, and `spelling` turns it into numbers.
"""
