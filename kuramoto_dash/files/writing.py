"""Write files so that a failed write leaves the old file intact. All files are written this way."""

import errno
import os
import secrets
import shutil
from pathlib import Path

# These errors mean that a file cannot be replaced by renaming: the folder is not writable, the
# file's owner cannot be kept, or the file is mounted on its own.
_IRREPLACEABLE = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY)


def write_whole(path: Path, content: bytes | str, mode: int = 0o666) -> None:
    """Write all of `content` to `path`, or raise an `OSError` that names the file and the cause.

    Text is written as UTF-8. An existing file keeps its owner, its permissions and the links to it.
    A new file gets the permissions `mode`, less the umask. A pipe or a device is simply written to.
    """
    data = content.encode() if isinstance(content, str) else content
    try:
        _write(path, data, mode)
    except OSError as error:
        failure = type(error)(f"Cannot write {path}: {error.strerror}.")
        failure.errno = error.errno
        raise failure from None


def _write(path: Path, data: bytes, mode: int) -> None:
    try:
        old = path.stat()
    except FileNotFoundError:
        _replace(path.resolve(), data, mode)
        return
    if not path.is_file() or _is_descriptor(path):
        path.write_bytes(data)
    elif old.st_nlink > 1 or not os.access(path, os.W_OK):
        # Renaming would break hard links, and would ignore that the file is read-only.
        _overwrite(path, data)
    else:
        try:
            _replace(path.resolve(), data, 0o600, old)
        except OSError as error:
            if error.errno not in _IRREPLACEABLE:
                raise
            _overwrite(path, data)


def _is_descriptor(path: Path) -> bool:
    """Whether the path leads to a file that a process holds open, as /dev/stdout does after `>`."""
    if any(map(path.parent.resolve().match, ("/dev/fd", "/proc/*/fd"))):
        return True
    return path.is_symlink() and _is_descriptor(path.parent / path.readlink())


def _replace(path: Path, data: bytes, mode: int, old: os.stat_result | None = None) -> None:
    """Write a temporary file and rename it to `path`, which is safe even if the power fails."""
    new = path.with_name(f".kuramoto-{secrets.token_hex(8)}.tmp")
    try:
        with open(new, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            if (old.st_uid, old.st_gid) != (new.stat().st_uid, new.stat().st_gid):
                os.chown(new, old.st_uid, old.st_gid)
            shutil.copymode(path, new)
        new.replace(path)
    finally:
        new.unlink(missing_ok=True)


def _overwrite(path: Path, data: bytes) -> None:
    """Write over a file in place, and restore its old content if that fails.

    The file is truncated only at the end, so the disk space that the old content needs is kept.
    """
    with path.open("r+b", buffering=0) as file:
        old = file.read()
        file.seek(0)
        try:
            while (done := file.tell()) < len(data):
                file.write(memoryview(data)[done:])
            os.fsync(file.fileno())  # A network drive may report a full disk only now.
        except BaseException:
            changed = file.tell()
            file.truncate(len(old))
            file.seek(0)
            file.write(old[:changed])
            raise
        file.truncate()
