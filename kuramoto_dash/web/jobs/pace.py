"""Decide how many seconds a page should wait before its next poll.

Answering a poll takes processor time from the jobs themselves, so pages are asked to poll less
often as the number of jobs grows. Every function here returns seconds.
"""

FEW_JOBS_RATE, MANY_JOBS_RATE = 20, 40  # polls a second, from all running jobs together
LONGEST_FOR_FEW, LONGEST_FOR_UNKNOWN, LONGEST_FOR_QUEUED = 3.0, 1.0, 20.0
WAITING_RATE = 150  # polls a second, from all the jobs that wait for their first turn
PER_POSITION = 0.03  # Two slow cores give a new job its first turn in about this many seconds.
FIRST_LOOK = 0.5  # The longest wait before a job's first poll, unless there is a backlog.
JOBS_PER_SECOND_OF_NEWS, LONGEST_FOR_NEWS = 40, 5.0
CAUGHT_UP, LONGEST_FOR_BACKLOG = 0.25, 10.0  # A backlog of up to CAUGHT_UP seconds is ignored.


def for_running(jobs: int, running: int) -> float:
    """Return the wait for a job that is being computed, when `running` of all the `jobs` are."""
    return max(min((jobs - 1) / FEW_JOBS_RATE, LONGEST_FOR_FEW), (running - 1) / MANY_JOBS_RATE, 0)


def for_unknown_job(jobs: int) -> float:
    """Return the wait for a job that has just ended, or that runs in another web process."""
    return min(for_running(jobs, jobs), LONGEST_FOR_UNKNOWN)


def for_first_turn(jobs: int, ahead: int) -> float:
    """Return the wait for a job that has nothing to show yet, and has `ahead` such jobs before it.

    The page waits until the job's turn may have come, or until the position that it shows is stale.
    """
    return min(ahead * PER_POSITION, max(LONGEST_FOR_FEW, jobs / WAITING_RATE))


def for_queued(seconds: float) -> float:
    """Return the wait for a job that will stay in the scheduler's queue for at least `seconds`."""
    return min(max(seconds, LONGEST_FOR_FEW), LONGEST_FOR_QUEUED)


def for_class_news(jobs: int) -> float:
    """Return what a student's page adds to its usual wait, while this many jobs need the cores."""
    return min(jobs / JOBS_PER_SECOND_OF_NEWS, LONGEST_FOR_NEWS)


def for_backlog(seconds: float, has_nothing_yet: bool = False) -> float:
    """Return what every poll adds to its wait, while requests queue for this many `seconds`.

    A page whose plot is still empty adds only half as much. A rush of starting jobs is soon over,
    and that page's first points are then waiting to be fetched.
    """
    added = min(2 * seconds, LONGEST_FOR_BACKLOG) if seconds > CAUGHT_UP else 0.0
    return added / 2 if has_nothing_yet else added
