"""Parse a user's file into columns, choose the column that is meant, and read its numbers.

Start with `grid`, which defines the types that the steps pass on. `files.numbers` runs the steps:

- `text`, `printed` or `workbooks` splits the file into a `Grid` of cells.
- `layout` finds the columns in the grid, using `headers` and `footers` to skip what is not data.
  For JSON and NumPy files, `structured` gives the columns directly.
- `choice` picks one column, or a row across them (`crosswise`).
- `spelling` converts its cells to numbers. On request, `clocks` lets clock times count as values.

For large files, `sizes` refuses lists that are too long, and `regular` is a fast path to the
columns.
"""
