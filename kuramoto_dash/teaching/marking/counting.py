"""Select the handed-in tries that count, by their lesson and by what they were made for."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from kuramoto_dash.teaching.marking.scores import ASSIGNED, Work, purposes_of
from kuramoto_dash.teaching.marking.submissions import Submission

IN_WORDS = {"assignment": "an assignment", "class": "a class", "practice": "practice"}


def counted_works(
    students: Sequence[Submission], lessons: Collection[str], purposes: Collection[str]
) -> tuple[list[Work], list[str]]:
    """Return each student's work with only the tries that count, and remarks on what was left out.

    If `lessons` is empty, every lesson counts. If `purposes` is empty and any book has tries for an
    assignment, only such tries count. Failing that, tries for a class count, and practice counts
    only if there is nothing else.
    """
    works = [student.work for student in students]
    tries = [[t for t in work.tries if not lessons or t["lesson"] in lessons] for work in works]
    found, remarks = {purposes_of(each) for own in tries for each in own}, []
    if not purposes and any(each & ASSIGNED for each in found):
        purposes = {"assignment"} if {"assignment"} in found else ASSIGNED
        if others := [IN_WORDS.get(min(each), "") for each in found if each.isdisjoint(purposes)]:
            left_out = " or ".join(sorted(others))
            remarks.append(f"Tries for {left_out} are not counted. To change that, use --count.")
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
