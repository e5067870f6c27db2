"""How much a server holds, and the ways in which it says no. `docs/class.md` lists both."""

MOST_CLASSES = 1000
MOST_STUDENTS = 600
MOST_ANSWERS = 300  # of one student
MOST_RAMPS = 20  # of one student
LONGEST_NAME = 40
LONGEST_ANSWER = 2000
KEEP_DAYS = 60  # after a class was last used


class RefusalError(Exception):
    """A request that cannot be met, worded for the teacher or the student who made it."""


class UnknownError(RefusalError):
    """There is no such class, student or ramp, or it is somebody else's."""


class LimitError(RefusalError):
    """Something is full."""


class StorageError(RefusalError):
    """Nothing was stored, and the same request may succeed later."""
