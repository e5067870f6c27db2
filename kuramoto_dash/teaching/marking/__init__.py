"""Turn students' tries into a gradebook, for a class or for lab books that were handed in as files.

Start with `scores`, which decides which try counts and what it earns, and `gradebook`, which lays
the scores out as tables. The Teach page and `kuramoto-dash mark` both use these two.

The command finds the files (`hand_ins`), reads each lab book (`book_file`), groups the books by
student (`submissions`), and selects the tries that count (`counting`). It writes a table in which
the teacher types points (`table_file`), and takes them from that table on its next run
(`filled_in`).
"""
