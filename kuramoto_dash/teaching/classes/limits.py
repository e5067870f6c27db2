"""How much a server holds, and the ways in which it says no. `docs/class.md` lists both."""

MOST_CLASSES = 1000
MOST_STUDENTS = 600
MOST_TRIES = 1000  # of one student
MOST_RAMPS = 20  # of one student
MOST_BOOKS = 10  # of one student, of which none holds all of another
LARGEST_BOOK = 4 * 2**20
ROOM_FOR_BOOKS = 2 * 2**30  # of one class
LONGEST_NAME = 40
LONGEST_ID = 100
KEEP_DAYS = 60  # after a class was last used


class RefusalError(Exception):
    """A request that cannot be met, worded for the teacher or the student who made it."""

    kind = "refused"


class UnknownError(RefusalError):
    """There is no such class, student or ramp here. The server may only have the wrong folder."""

    kind = "unknown"


class DeletedError(RefusalError):
    """This very class was deleted, so a page may forget it."""

    kind = "deleted"


class RemovedError(RefusalError):
    """The teacher removed this student."""

    kind = "removed"


class NeedsIdError(RefusalError):
    """The class asks for a student ID, and none was given."""

    kind = "needs-id"


class LimitError(RefusalError):
    """Something is full, or closed."""

    kind = "limit"


class StorageError(RefusalError):
    """Nothing was stored, and the same request may succeed later."""

    kind = "storage"
