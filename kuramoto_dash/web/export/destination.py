"""Write a copy into a folder or a zip archive, but never over anything that is not an export."""

import contextlib
import io
import os
import time
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.folders import require_writable
from kuramoto_dash.web.export.recording import FOLDER

LABEL = "kuramoto-export.json"


class Label(BaseModel):
    """The file that marks a folder or an archive as an export, and holds that export's options."""

    version: Literal[1] = 1
    name: Annotated[str, Field(min_length=1)]
    seeds: Annotated[int, Field(ge=1)]
    own_lessons: list[str] = []
    """The names of the teacher's own lessons. A copy must not hold the path of their folder."""


def earlier_export(target: Path) -> Label | None:
    """The label of the export that is at `target`, or None if nothing is there.

    Raises `InputError` if something else is there, or if nothing can be written there.
    """
    require_writable(target)
    if not os.path.lexists(target) or (not _is_archive(target) and _is_empty_folder(target)):
        return None
    try:
        if not _is_archive(target):
            return Label.model_validate_json((target / LABEL).read_bytes())
        with zipfile.ZipFile(target) as archive:
            return Label.model_validate_json(archive.read(LABEL))
    except ValidationError:
        reason = f"its {LABEL} is damaged, or comes from a later version of kuramoto-dash"
    except (OSError, KeyError, zipfile.BadZipFile):
        reason = "something is there already that was not made by this command"
    message = f"{target} has been left as it is, because {reason}. Name a new folder or archive."
    raise InputError({"folder": message})


def write_copy(target: Path, files: Mapping[str, bytes], label: Label) -> None:
    """Write the files in their order. In a folder, a user's own files beside the pages are kept."""
    labelled = {LABEL: label.model_dump_json().encode()} | dict(files)
    if _is_archive(target):
        write_whole(target, _zipped(labelled))
        return
    # With the label first and the pages last, an interrupted export leaves the earlier one working.
    for name, content in labelled.items():
        path = target / name
        if not (path.is_file() and path.read_bytes() == content):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, content)
    _remove_all_but(files, target)


def _remove_all_but(files: Mapping[str, bytes], target: Path) -> None:
    for path in sorted((target / FOLDER).rglob("*"), reverse=True):  # A folder after its content.
        if path.is_dir():
            with contextlib.suppress(OSError):  # It is not empty.
                path.rmdir()
        elif path.relative_to(target).as_posix() not in files:
            path.unlink()


def _zipped(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, time.localtime()[:6])
            entry.external_attr = 0o644 << 16  # By default, a web server could not read them.
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _is_archive(target: Path) -> bool:
    return target.suffix.lower() == ".zip"


def _is_empty_folder(target: Path) -> bool:
    return target.is_dir() and all(path.name == ".DS_Store" for path in target.iterdir())
