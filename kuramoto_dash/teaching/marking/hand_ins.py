"""List the handed-in files in a folder, or in a zip that a course site made.

Zips are read in memory, and nothing is unpacked to the disk.
"""

import contextlib
import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from kuramoto_dash.errors import InputError

MB = 2**20
LARGEST_FILE_MB, LARGEST_ARCHIVE_MB, MOST_FILES = 50, 8000, 20_000
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_ACCOUNTS = {
    "Moodle": re.compile(r"(?:^|/)([^/]+?)_([0-9]+)_assignsubmission_"),
    # Canvas puts the student's name, in lower case, into each file's name, and makes no folders.
    "Canvas": re.compile(r"(?:^|/)([^/_A-Z]+)_(?:LATE_|late_)?([0-9]+)_[0-9]+_[^/]*(?:$|\.zip/)"),
}


class HandIn(NamedTuple):
    """One handed-in file, which is read only on request."""

    path: str
    read: Callable[[], bytes]
    """Returns the file's content, or raises a `ValueError` that says why it cannot be read.

    Call it before asking for the next file, because its zip may be closed after that.
    """


class Account(NamedTuple):
    """The student that a course site has named in a file's path. Its fields may all be empty."""

    site: str = ""
    name: str = ""
    number: str = ""


def account_in(path: str) -> Account:
    """Read the student's account from the path that Moodle or Canvas gave to a file."""
    for site, pattern in _ACCOUNTS.items():
        if found := pattern.search(path):
            return Account(site, *found.groups())
    return Account()


def hand_ins(source: Path) -> Iterator[HandIn]:
    """Yield the files in a folder or zip in the order of their paths, or else the one file given.

    A zip among the files is opened too, because a student may have handed one in.
    """
    budget = _UnzipBudget(source.name)
    if source.is_dir():
        yield from _with_inner_zips(_in_folder(source, budget), budget)
    elif source.suffix.lower() == ".zip" or zipfile.is_zipfile(source):
        if source.stat().st_size > LARGEST_ARCHIVE_MB * MB:
            raise budget.refusal()
        try:
            archive = zipfile.ZipFile(source)
        except _ZIP_FAULTS:
            problem = f"{source.name} is damaged or cut short. Download it again."
            raise InputError({"source": problem}) from None
        with archive:
            yield from _with_inner_zips(_in_zip(archive, "", budget), budget)
    else:
        yield HandIn(source.name, partial(_read_file, source))


class _UnzipBudget:
    """Limits the total unpacked size and the number of files.

    All the zips of a source share one budget, so that zips within a zip cannot multiply the limits.
    """

    def __init__(self, name: str) -> None:
        self.name, self.size, self.files = name, 0, 0

    def take(self, size: int, files: int) -> None:
        if self.size + size > LARGEST_ARCHIVE_MB * MB or self.files + files > MOST_FILES:
            raise self.refusal()
        self.size, self.files = self.size + size, self.files + files

    def refusal(self) -> InputError:
        limits = f"{LARGEST_ARCHIVE_MB} MB unpacked, or {MOST_FILES} files"
        return InputError({"source": f"{self.name} holds more than {limits}. Mark it in parts."})


def _in_folder(folder: Path, budget: _UnzipBudget) -> list[HandIn]:
    found: dict[Path, Callable[[], bytes]] = {}

    def unreadable(error: OSError) -> None:
        found[Path(error.filename)] = partial(_refuse, f"it cannot be read: {error.strerror}.")

    for parent, _, names in os.walk(folder, onerror=unreadable):
        budget.take(0, len(names))
        found |= {Path(parent, name): partial(_read_file, Path(parent, name)) for name in names}
    return [HandIn(path.relative_to(folder).as_posix(), found[path]) for path in sorted(found)]


def _in_zip(archive: zipfile.ZipFile, within: str, budget: _UnzipBudget) -> list[HandIn]:
    members = [member for member in archive.infolist() if not member.filename.endswith("/")]
    budget.take(sum(member.file_size for member in members), len(members))
    found = (HandIn(within + _name_of(m), partial(_read_member, archive, m)) for m in members)
    return sorted(found, key=lambda each: each.path)


def _with_inner_zips(files: list[HandIn], budget: _UnzipBudget) -> Iterator[HandIn]:
    for each in files:
        if _SYSTEM_FILE.search(each.path):
            continue
        if PurePosixPath(each.path).suffix.lower() != ".zip":
            yield each
            continue
        try:
            inner = _in_zip(_opened(each.read()), f"{each.path}/", budget)
        except ValueError as error:  # A bad or oversized zip does not stop the other files.
            reason = (
                "it is too large when unpacked." if isinstance(error, InputError) else str(error)
            )
            inner = [HandIn(each.path, partial(_refuse, reason))]
        yield from (file for file in inner if not _SYSTEM_FILE.search(file.path))


def _opened(data: bytes) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS:
        raise ValueError("it is a damaged zip.") from None


def _name_of(member: zipfile.ZipInfo) -> str:
    name = member.filename.replace("\\", "/")
    if not member.flag_bits & _UTF8_NAME:  # macOS writes UTF-8, and does not say so.
        with contextlib.suppress(UnicodeError):
            return name.encode("cp437").decode()
    return name


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    _check_size(member.file_size)
    if member.flag_bits & _ENCRYPTED:
        raise ValueError("it has a password. Unpack the zip, and mark the folder.")
    # Python unpacks the other methods of compression with no bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(
            "its compression method is not supported. Unpack the zip, and mark the folder."
        )
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size)  # Read no more than the size that was checked.
    except _ZIP_FAULTS:
        raise ValueError("it is damaged within the zip.") from None


def _read_file(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise ValueError("it is not an ordinary file.")
        _check_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise ValueError(f"it cannot be read: {error.strerror}.") from None


def _check_size(size: int) -> None:
    if size > LARGEST_FILE_MB * MB:
        raise ValueError(
            f"it is larger than {LARGEST_FILE_MB} MB. If it is a zip, mark it separately."
        )


def _refuse(reason: str) -> bytes:
    raise ValueError(reason)
