"""Read users' numbers from files, and write results to files.

For input, start with `numbers`, which reads one list of frequencies or phases. It uses the
subpackage `tables` to parse the file, and `conversions` to convert units. For output, start with
`exports`, which encodes a result or writes the code that reproduces it. Every file is written
through `writing.write_whole`.
"""
