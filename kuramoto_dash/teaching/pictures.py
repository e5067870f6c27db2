"""Find the picture files that a lesson shows."""

from pathlib import Path

LARGEST_MB = 1
"""Every student of a class fetches each picture, often on a phone."""
TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}


def picture_in(folder: Path, name: str) -> Path:
    """Return the file of a lesson's picture, or raise a `ValueError` that says what is wrong."""
    # Resolving the path also catches a symbolic link that leads out of the folder.
    path = (folder / name).resolve()
    if ":" in name or ".." in Path(name).parts or not path.is_relative_to(folder.resolve()):
        raise ValueError("is not in the lesson's folder. Copy it there, and give only its name.")
    if Path(name).suffix.lower() not in TYPES:
        raise ValueError(f"must have one of the endings {', '.join(TYPES)}.")
    if not path.is_file():
        raise ValueError("is missing from the lesson's folder. Check its name, and any capitals.")
    if not (megabytes := path.stat().st_size / 2**20):
        raise ValueError("is an empty file.")
    if megabytes > LARGEST_MB:
        raise ValueError(f"has {megabytes:.3g} MB, and may have at most {LARGEST_MB} MB.")
    return folder / name
