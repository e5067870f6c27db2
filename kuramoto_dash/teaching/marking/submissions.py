"""Group the handed-in lab books by student, with remarks for the teacher on doubtful files."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from kuramoto_dash.teaching.identity import comparable
from kuramoto_dash.teaching.lesson import Lesson
from kuramoto_dash.teaching.marking.book_file import Book, read_book, text_in
from kuramoto_dash.teaching.marking.hand_ins import Account, HandIn, account_in
from kuramoto_dash.teaching.marking.scores import TryFields, Work, columns_of

Clue = tuple[str, str]
"""Evidence of who wrote a book: its kind, such as "name" or "try", and its value."""

ONE_EACH = ("account", "ID", "name")
"""A student has only one of each of these, so books that differ in any have different authors."""


@dataclass(eq=False)
class Submission:
    """The books of one student, taken together."""

    name: str = ""
    student_id: str = ""
    account: Account = field(default_factory=Account)
    owner: str = ""
    files: list[str] = field(default_factory=list)
    tries: dict[str, TryFields] = field(default_factory=dict)
    """The tries by id. Copies merge field by field, so a later download adds to an earlier one."""

    @property
    def work(self) -> Work:
        """The student's work, with its tries sorted by time, as files may be in any order."""
        tries = sorted(self.tries.values(), key=lambda each: each.get("time", ""))
        canvas_id = self.account.number if self.account.site == "Canvas" else ""
        return Work(self.name, self.student_id, tries, canvas_id=canvas_id)

    @property
    def identity(self) -> dict[str, str]:
        """What is known about who this student is, with the most reliable kind of clue first."""
        known = {
            "account": self.account.site + self.account.number,
            "ID": comparable(self.student_id),
            "owner": self.owner,
            "name": comparable(self.name),
        }
        return {kind: value for kind, value in known.items() if value}

    def clues(self) -> list[Clue]:
        """Return everything that can link this student to another book."""
        return [*self.identity.items(), *(("try", id) for id in self.tries)]

    def could_be(self, other: "Submission") -> bool:
        """Whether the two agree in account, ID and name, as far as both have them."""
        ours, theirs = self.identity, other.identity
        return all(ours[k] == theirs[k] for k in ONE_EACH if k in ours and k in theirs)

    def add(self, other: "Submission") -> None:
        """Merge in another book by the same student. Values that are already known are kept."""
        self.name, self.student_id = self.name or other.name, self.student_id or other.student_id
        self.account = self.account if self.account.number else other.account
        self.owner = self.owner or other.owner
        self.files += other.files
        for id, fields in other.tries.items():
            self.tries[id] = {**fields, **self.tries.get(id, {})}


class _Register:
    """The students found so far, indexed by clue so that a book need not be compared with each."""

    def __init__(self) -> None:
        self.students: list[Submission] = []
        self._by_clue: dict[Clue, list[Submission]] = defaultdict(list)

    def file(self, author: Submission) -> list[str]:
        """Add one book's author, as a new student or to a known one, and return any remarks."""
        clues = author.clues()
        # A name alone is not enough, because namesakes are two students.
        linked = (s for clue in clues if clue[0] != "name" for s in self._by_clue.get(clue, ()))
        if student := next(filter(author.could_be, dict.fromkeys(linked)), None):
            remarks = [
                f"repeated: it is by the same student as {student.files[0]}, so they share a row."
            ]
            student.add(author)
        else:
            remarks = list(self._doubts(student := author))
            self.students.append(author)
        for clue in clues:
            if student not in self._by_clue[clue]:
                self._by_clue[clue].append(student)
        return remarks

    def _doubts(self, author: Submission) -> Iterator[str]:
        if not author.name:
            yield "it has no name."
        if not author.tries:
            yield "it holds no step of a lesson."
        if other := self._first_with(("try", id) for id in author.tries):
            count = len(author.tries.keys() & other.tries.keys())
            yield f"repeated by another student: {count} of its tries are in {other.files[0]}."
        for kind in ONE_EACH:
            if other := self._first_with([(kind, author.identity.get(kind, ""))]):
                yield f"it has the same {kind} as {other.files[0]}. Each gets its own row."
                break

    def _first_with(self, clues: Iterable[Clue]) -> Submission | None:
        return next((student for clue in clues for student in self._by_clue.get(clue, ())), None)


def read_submissions(
    files: Iterable[HandIn], lessons: Mapping[str, Lesson]
) -> tuple[list[Submission], list[str]]:
    """Read the files, and return the students sorted by name, with remarks for the teacher.

    There is a remark for each file that is unreadable, is not a lab book, is repeated, or lacks
    something.
    """
    register, remarks = _Register(), []
    for file in files:
        path = " ".join(text_in(file.path).splitlines())
        try:
            book = read_book(file.read(), lessons)
        except ValueError as error:
            remarks.append(f"{path}: not read: {error}")
            continue
        if book is None:
            remarks.append(f"{path}: skipped: it is not a lab book.")
        else:
            disowned = (
                f"{book.disowned} of its tries were struck by a teacher, or are another student's."
            )
            said = [
                book.lacks,
                disowned * bool(book.disowned),
                *register.file(_author_of(book, path)),
            ]
            remarks += [f"{path}: {remark}" for remark in said if remark]
    return sorted(register.students, key=lambda student: student.name.casefold()), remarks


def _author_of(book: Book, path: str) -> Submission:
    account = account_in(path)
    tries = {each.get("id") or f"{path} {n}": each for n, each in enumerate(book.tries)}
    return Submission(
        book.name or account.name, book.student_id, account, book.owner, [path], tries
    )


def unknown_steps(works: Sequence[Work], lessons: Mapping[str, Lesson]) -> Iterator[str]:
    """Yield a remark for each lesson with tries that cannot be marked, as their step is unknown."""
    known = {(name, id) for name, lesson in lessons.items() for id in lesson.step_ids()}
    known |= {(column.lesson, column.step_id) for column in columns_of(lessons, works)}
    unknown = sorted({step for work in works for step in work.by_step} - known)
    for name, steps in groupby(unknown, key=lambda step: step[0]):
        if name in lessons:
            titles = "; ".join(title for _, title in steps)
            yield f"Not marked, since {name} no longer has these steps: {titles}"
        else:
            yield f"Not marked: the lesson “{name}” is not known. Name its folder with --lessons."
