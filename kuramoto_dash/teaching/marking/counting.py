"""Which of the handed-in work counts: which lessons, and whether practice does."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from kuramoto_dash.teaching.marking.pile import Student
from kuramoto_dash.teaching.marking.scores import Work, is_assigned


def counted_works(
    students: Sequence[Student], lessons: Collection[str], count_practice: bool
) -> tuple[list[Work], list[str]]:
    """Each student's work with only the tries that count, and remarks on those who have none.

    With no `lessons` named, all of them count. As soon as any book has a try that was made for an
    assignment or a class, practice counts for nobody, unless `count_practice`.
    """
    works = [student.work for student in students]
    tries = [[t for t in work.tries if not lessons or t["lesson"] in lessons] for work in works]
    assigned = [list(filter(is_assigned, own)) for own in tries]
    remarks, lack = [], "no try at the lessons that count"
    if any(assigned) and not count_practice:
        if assigned != tries:
            remarks.append("Practice is not counted. To count it too, add --count-practice.")
        tries, lack = assigned, "no try that was made for the assignment or the class"
    remarks += [
        f"{student.files[0]}: it has {lack}, so {student.name or 'its author'} scores 0."
        for student, own in zip(students, tries, strict=True)
        if student.tries and not own
    ]
    return [replace(work, tries=own) for work, own in zip(works, tries, strict=True)], remarks
