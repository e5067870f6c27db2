"""A user's file → the columns in it → the one that is meant → its numbers.

`text`, `printed` and `workbooks` give a `Grid` of cells, in which `layout` finds the columns.
`structured` gives columns directly. `choice` picks one, or a line `crosswise` to them, and
`spelling` turns it into numbers. `clocks` makes values of clock times, on request.
For large files, `sizes` refuses what is too long, and `regular` is a quick way to the columns.
"""
