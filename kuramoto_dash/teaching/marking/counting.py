"""Which of the handed-in work counts: which lessons, and the tries that were made for what."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from kuramoto_dash.teaching.marking.pile import Student
from kuramoto_dash.teaching.marking.scores import ASSIGNED, Work, purposes_of

IN_WORDS = {"assignment": "an assignment", "class": "a class", "practice": "practice"}
NO_PRACTICE = "Practice is not counted. To choose what counts, use --count."
BOTH = "Some tries were made for a class and some for an assignment, and both count. See --count."


def counted_works(
    students: Sequence[Student], lessons: Collection[str], purposes: Collection[str]
) -> tuple[list[Work], list[str]]:
    """Each student's work with only the tries that count, and remarks on what was left out.

    With no `lessons` named, all of them count. With no `purposes` named, practice counts only if
    there is nothing else. A class counts like an assignment, because a student who follows an
    assignment's link while in a class goes on working for the class.
    """
    works = [student.work for student in students]
    tries = [[t for t in work.tries if not lessons or t["lesson"] in lessons] for work in works]
    found, remarks = {purposes_of(each) for own in tries for each in own}, []
    if not purposes and any(each & ASSIGNED for each in found):
        purposes = ASSIGNED
        remarks += [NO_PRACTICE] * ({"practice"} in found)
        remarks += [BOTH] * all({purpose} in found for purpose in ASSIGNED)
    wanted = "at the lessons that count"
    if purposes:
        tries = [[t for t in own if purposes_of(t).intersection(purposes)] for own in tries]
        wanted = f"for {' or '.join(IN_WORDS[purpose] for purpose in sorted(purposes))} {wanted}"
    remarks += [
        f"{student.files[0]}: it has no try {wanted}, so {student.name or 'its author'} scores 0."
        for student, own in zip(students, tries, strict=True)
        if student.tries and not own
    ]
    return [replace(work, tries=own) for work, own in zip(works, tries, strict=True)], remarks
