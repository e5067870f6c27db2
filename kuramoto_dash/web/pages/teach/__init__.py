"""The Teach page, from which a teacher runs a class.

Start with `page`, which starts or opens a class, and then `room`, which lays the class out and
keeps it up to date. Each tab is a *board* with a module of its own: `map_board`, `lessons_board`,
`marks_board` and `roster` (Students). A board has three functions: `layout` builds it empty,
`parts` says what it should show at present, and `register` adds its buttons' callbacks. Those
callbacks use the decorator `action` from `acting`.
"""
