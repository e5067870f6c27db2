"""The limits on what a server stores for classes, and the errors with which it refuses a request.

`docs/reference/classes.md` lists the limits.
"""

MOST_CLASSES = 1000
MOST_STUDENTS = 600
MOST_TRIES = 1000  # of one student
MOST_RAMPS = 20  # of one student
MOST_BOOKS = 10  # of one student, not counting those that a later book has replaced
LARGEST_BOOK = 4 * 2**20  # bytes
MOST_BOOK_BYTES = 2 * 2**30  # of all the books of one class
LONGEST_NAME = 40
LONGEST_ID = 100
KEEP_DAYS = 60  # after a class was last used


class RefusalError(Exception):
    """A request cannot be met. The message is meant for the teacher or student who made it.

    `kind` tells the page's scripts which sort of refusal this is.
    """

    kind = "refused"


class UnknownError(RefusalError):
    """The class, student or ramp was not found.

    It may still exist, because the server may have been started with the wrong folder.
    """

    kind = "unknown"


class DeletedError(RefusalError):
    """The class is known to have been deleted, so a page may discard what it holds for it."""

    kind = "deleted"


class RemovedError(RefusalError):
    """The teacher removed this student."""

    kind = "removed"


class NeedsIdError(RefusalError):
    """The class asks for a student ID, and none was given."""

    kind = "needs-id"


class LimitError(RefusalError):
    """A limit has been reached, or the class is closed to newcomers."""

    kind = "limit"


class StorageError(RefusalError):
    """Nothing was stored, and the same request may succeed later."""

    kind = "storage"
