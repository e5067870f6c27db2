"""Finished views, kept with flask-caching, so that a repeated job comes back at once."""

import contextlib
import hashlib
import json
from typing import IO, Any

import flask
import numpy as np
from flask_caching import Cache
from flask_caching.backends import FileSystemCache, RedisCache

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.fingerprint import package_fingerprint
from kuramoto_dash.folders import cache_folder
from kuramoto_dash.jobs.running import celery_support
from kuramoto_dash.settings import MEGABYTE, VIEW_CACHE_SHARE, Settings

LARGEST_VIEW = MEGABYTE
KEEP_SECONDS = 30 * 24 * 3600


class _Json:
    """A serializer for flask-caching that uses JSON in place of pickle.

    A SHA-256 checksum comes first, to detect damage that would still parse as JSON.
    """

    def dumps(self, value: Any) -> bytes:
        body = json.dumps(value).encode()
        return hashlib.sha256(body).digest() + body

    def loads(self, data: bytes | None) -> Any:
        whole = data and data[:32] == hashlib.sha256(data[32:]).digest()
        return json.loads(data[32:]) if data and whole else None

    def dump(self, value: Any, file: IO[bytes]) -> None:
        file.write(self.dumps(value))

    def load(self, file: IO[bytes]) -> Any:
        return self.loads(file.read())


class _InFolder(FileSystemCache):
    # Set on the class, because the count of entries is stored while the cache is being made.
    serializer: Any = _Json()


class _InRedis(RedisCache):
    serializer: Any = _Json()


class ViewCache:
    """Keeps the finished view of each experiment, in Redis if that is set, or else on disk.

    A failure of the cache is treated as a miss, so the view is simply computed again.
    """

    def __init__(self, server: flask.Flask, settings: Settings) -> None:
        config: dict[str, Any] = {"CACHE_DEFAULT_TIMEOUT": KEEP_SECONDS}
        if settings.redis_url:
            client = celery_support().connect(settings.redis_url)
            config |= {"CACHE_TYPE": f"{__name__}._InRedis", "CACHE_REDIS_HOST": client}
        else:
            entries = max(1, int(settings.cache_mb * VIEW_CACHE_SHARE))
            folder = str(cache_folder("views", settings.cache_dir))
            config |= {
                "CACHE_TYPE": f"{__name__}._InFolder",
                "CACHE_DIR": folder,
                "CACHE_THRESHOLD": entries,
            }
        self._cache = Cache(server, config=config, with_jinja2_ext=False)

    def get(self, experiment: Experiment) -> Any:
        """The experiment's finished view, or None."""
        with contextlib.suppress(Exception):
            return self._cache.get(_key(experiment))
        return None

    def keep(self, experiment: Experiment, view: dict[str, Any]) -> None:
        """Store an experiment's finished view, unless it is larger than `LARGEST_VIEW`."""
        if len(json.dumps(view)) <= LARGEST_VIEW:
            with contextlib.suppress(Exception):
                self._cache.set(_key(experiment), view)


def _key(experiment: Experiment) -> str:
    content = experiment.model_dump_json(context="digest")
    text = f"{package_fingerprint()} {np.__version__} {experiment.name} {content}"
    return f"kuramoto:view:{hashlib.sha256(text.encode()).hexdigest()}"
