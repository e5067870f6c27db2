"""A write that fails leaves the old file whole, and one that succeeds changes only its content."""

import ast
import contextlib
import errno
import os
import re
import resource
import stat
import subprocess
import tempfile
from pathlib import Path

import pytest

from kuramoto_dash.cli import mark
from kuramoto_dash.files.writing import write_whole
from tests.support.processes import COMMAND, ROOT, environment

ROOM, NOBODY = 1000, 65534
OLD, NEW = b"old " * 100, b"new " * ROOM


@contextlib.contextmanager
def full_disk():
    """The system refuses to write any file past ROOM bytes."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (ROOM, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture
def path():
    """A file in a folder of its own. The test runs without root's right to write anywhere."""
    is_root = os.getuid() == 0
    if is_root:
        os.setresuid(NOBODY, NOBODY, 0)
    try:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "out.csv").write_bytes(OLD)
            yield Path(folder, "out.csv")
    finally:
        if is_root:
            os.setresuid(0, 0, 0)


def contents(folder):
    return {each.name: each.read_bytes() for each in folder.iterdir()}


def behind_a_symlink(path):
    path.symlink_to(path.rename(path.with_name("real.csv")).name)


SITUATIONS = {
    "plain": lambda path: None,
    "private": lambda path: path.chmod(0o640),
    "symlink": behind_a_symlink,
    "hard link": lambda path: path.with_name("twin.csv").hardlink_to(path),
    "closed folder": lambda path: path.parent.chmod(0o555),
}


@pytest.mark.parametrize("new", [NEW, b"short"], ids=["longer", "shorter"])
@pytest.mark.parametrize("situation", SITUATIONS)
def test_only_the_content_changes(path, situation, new):
    SITUATIONS[situation](path)
    modes = {each.name: each.lstat().st_mode for each in path.parent.iterdir()}
    write_whole(path, new)
    assert contents(path.parent) == dict.fromkeys(modes, new)
    assert {each.name: each.lstat().st_mode for each in path.parent.iterdir()} == modes


@pytest.mark.parametrize("old", [OLD, OLD * 20], ids=["within the room", "past it"])
@pytest.mark.parametrize("situation", [*SITUATIONS, "no file"])
def test_a_failure_changes_nothing_and_names_its_cause(path, situation, old):
    path.write_bytes(old)
    SITUATIONS.get(situation, Path.unlink)(path)
    before = contents(path.parent)
    with pytest.raises(OSError) as failure, full_disk():
        write_whole(path, NEW)
    assert str(failure.value) == f"Cannot write {path}: File too large."
    assert failure.value.errno == errno.EFBIG
    assert contents(path.parent) == before


def test_a_read_only_file_is_not_replaced(path):
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"out\.csv: Permission denied"):
        write_whole(path, NEW)
    assert contents(path.parent) == {"out.csv": OLD}


@pytest.mark.skipif(os.getuid() != 0, reason="Only root can give a file away.")
def test_a_file_keeps_its_owner(tmp_path):
    (path := tmp_path / "theirs.csv").write_bytes(OLD)
    os.chown(path, NOBODY, NOBODY)
    write_whole(path, NEW)
    assert (path.stat().st_uid, path.stat().st_gid, path.read_bytes()) == (NOBODY, NOBODY, NEW)


def test_a_new_file_is_made_as_any_other_even_at_the_end_of_a_symlink(path):
    (link := path.with_name("link.csv")).symlink_to("x" * 255)
    write_whole(link, "σ\n")
    assert (link.is_symlink(), link.read_bytes()) == (True, "σ\n".encode())
    assert link.stat().st_mode == path.stat().st_mode


def test_a_named_pipe_is_written_to(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, OLD)
        assert reader.read() == OLD


def test_standard_output_that_goes_to_a_file_is_written_to(tmp_path):
    with (tmp_path / "log").open("w+b") as log:
        (link := tmp_path / "stdout").symlink_to(f"/dev/fd/{log.fileno()}")
        write_whole(link, NEW)
        assert log.read() == NEW


def test_marks_stay_in_place_if_the_new_table_fails_and_their_copy_stays_private(path):
    path.chmod(0o600)
    with pytest.raises(OSError, match="File too large"), full_disk():
        mark._write(path, NEW.decode())
    assert contents(path.parent) == {"out.csv": OLD}
    mark._write(path, NEW.decode())
    assert contents(path.parent) == {"out.csv": NEW, "out-old-1.csv": OLD}
    assert {stat.S_IMODE(each.stat().st_mode) for each in path.parent.iterdir()} == {0o600}


def test_the_command_keeps_the_old_result_on_a_full_disk(warm, tmp_path):
    (folder := tmp_path / "results").mkdir()
    (out := folder / "out.html").write_bytes(OLD)
    done = subprocess.run(
        [*COMMAND, "run", "trajectory", "--L", "8", "--duration", "5", "--out", out],
        env=environment(cache_dir=warm),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, 2**20)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert done.stderr.endswith(f"Error: Cannot write {out}: File too large.\n")
    assert contents(folder) == {"out.html": OLD}


WRITER = re.compile(
    r"\w*\.(write_(text|bytes|html|image|json)|touch|rename|tofile)|shutil\.(copy\w*|move)"
    r"|os\.(open|replace)|np\.save\w*|(json|pickle)\.dump"
)
ALLOWED = {
    ("files/results.py", "np.savez_compressed"),  # Into memory.
    ("jobs/packing.py", "np.save"),  # Into memory.
    ("web/export/destination.py", "open"),  # A zip, into memory.
    ("teaching/classes/downloads.py", "open"),  # A zip, into the stream of a download.
    ("teaching/classes/database.py", ".touch"),  # SQLite fills these files, in transactions.
}


def writers_in(source):
    for call in ast.walk(ast.parse(source)):
        if not isinstance(call, ast.Call):
            continue
        name = ast.unparse(call.func)
        given = [*call.args, *(each.value for each in call.keywords)]
        if name.endswith(("open", "File")):
            modes = (each.value for each in given if isinstance(each, ast.Constant))
            if any(re.fullmatch(r"[rbt]?[wax+][bt+]*", str(mode)) for mode in modes):
                yield "open"
        if found := re.search(f"(?:{WRITER.pattern})$", name):
            yield f".{found[1]}" if found[1] else found[0]


def test_the_package_writes_in_no_other_way():
    sample = "Path(p).write_text(t); open(p, 'w'); p.open(mode='r+b'); p.open('rb')"
    assert list(writers_in(sample)) == [".write_text", "open", "open"]
    package = ROOT / "kuramoto_dash"
    found = {
        (source.relative_to(package).as_posix(), writer)
        for source in package.rglob("*.py")
        if source != package / "files" / "writing.py"
        for writer in writers_in(source.read_text("utf-8"))
    }
    assert found == ALLOWED
