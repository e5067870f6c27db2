"""Read and check the settings, which come from `KURAMOTO_*` environment variables."""

import difflib
import os
import re
import warnings
from pathlib import Path
from urllib.parse import quote

import platformdirs
from pydantic import Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from kuramoto_dash.cores import usable_cores
from kuramoto_dash.errors import InputError

PREFIX = "KURAMOTO_"
MEGABYTE = 2**20
VIEW_CACHE_SHARE = 1 / 8  # Finished views get this share of the cache, and units get the rest.


class Settings(BaseSettings):
    """All the settings. The field `cache_mb`, for example, is read from `KURAMOTO_CACHE_MB`.

    Get them from `read_settings`, which words any error for the user.
    """

    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, frozen=True)

    workers: int | None = Field(
        None, ge=1, le=1024, description="Threads that compute jobs. By default, one per core."
    )
    cache_dir: Path | None = Field(
        None,
        description="Where kernels and results are kept. By default `cache/` in a checkout, "
        "and otherwise the user's cache folder.",
    )
    classes_dir: Path | None = Field(
        None,
        description="Where classes and their answers are kept. By default `classes` in the "
        "user's data folder.",
    )
    cache_mb: int = Field(
        1024, ge=1, description="The cache's size in MB. Past it, the oldest results are deleted."
    )
    max_l: int = Field(
        1_000_000, ge=3, le=1_000_000, description="The largest L that the dashboard accepts."
    )
    max_job_minutes: float = Field(
        120,
        gt=0,
        allow_inf_nan=False,
        description="The longest job that the dashboard accepts, in minutes of one core.",
    )
    max_jobs_per_visitor: int = Field(8, ge=1, description="Jobs that one browser may run at once.")
    max_queue: int = Field(
        800, ge=1, description="The most jobs, running or waiting, in one web process."
    )
    max_request_mb: int = Field(
        20, ge=1, description="The largest request that the server accepts, in MB."
    )
    secret: str | None = Field(
        None,
        min_length=16,
        repr=False,
        description="The secret with which cookies and job ids are signed. By default, a random "
        "one is made and kept in the cache, or in Redis.",
    )
    password: str | None = Field(
        None, repr=False, description="A class password, asked for on every route but `/health`."
    )
    url_prefix: str = Field(
        "/", description="The path under which a reverse proxy or JupyterHub serves the app."
    )
    redis_url: str | None = Field(
        None, repr=False, description="If set, jobs run on Celery workers through this Redis."
    )
    lessons_dir: Path | None = Field(None, description="A folder of your own lessons.")

    @field_validator("url_prefix")
    @classmethod
    def _is_path(cls, prefix: str) -> str:
        return as_url_prefix(prefix)

    @field_validator("redis_url")
    @classmethod
    def _is_redis(cls, url: str | None) -> str | None:
        if url is not None and not url.startswith(("redis://", "rediss://")):
            raise ValueError("it must start with redis:// or rediss://")
        return url

    @property
    def cores(self) -> int:
        return self.workers or usable_cores()

    @property
    def classes_folder(self) -> Path:
        usual = platformdirs.user_data_path("kuramoto-dash", appauthor=False) / "classes"
        return self.classes_dir or usual


def as_url_prefix(path: str) -> str:
    """Normalize a path to the form `/a/b/`, with special characters percent-encoded.

    That is how a browser sends it, and the cookie's path and the scripts must match it exactly.
    """
    if not re.fullmatch(r"[\w.~@%/-]*", path):
        raise ValueError("it must be a plain path, such as /kuramoto/")
    return quote(f"/{path.strip('/')}/".replace("//", "/"), safe="/%@")


def read_settings() -> Settings:
    """Read the settings from the environment, and warn of any misspelt variable.

    An invalid value raises an `InputError` that names each variable at fault.
    """
    known = [PREFIX + name.upper() for name in Settings.model_fields]
    for name in os.environ:
        if name.startswith(PREFIX) and name not in known:
            nearest = difflib.get_close_matches(name, known, 1, 0)[0]
            warnings.warn(f"{name} is not a setting. Did you mean {nearest}?", stacklevel=1)
    try:
        return Settings()
    except ValidationError as error:
        reasons = {PREFIX + str(e["loc"][0]).upper(): e["msg"] for e in error.errors()}
        raise InputError(
            {
                name: f"{name}: {text.removeprefix('Value error, ')}."
                for name, text in reasons.items()
            }
        ) from None
