"""Build a scheduler from the settings, and run an experiment to its end."""

import contextlib
from collections.abc import Callable
from types import ModuleType

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.jobs.engine import Engine, LocalEngine
from kuramoto_dash.jobs.scheduler import Scheduler
from kuramoto_dash.jobs.store import DiskStore
from kuramoto_dash.settings import MEGABYTE, Settings


def engine_for(settings: Settings, cache: bool = True) -> Engine:
    if settings.redis_url:
        engine: Engine = celery_support().CeleryEngine(settings.redis_url)
        return engine
    return LocalEngine(settings.cores, DiskStore(settings.cache_mb * MEGABYTE) if cache else None)


def celery_support() -> ModuleType:
    try:
        from kuramoto_dash.jobs import celery_engine
    except ImportError:
        message = 'KURAMOTO_REDIS_URL needs Celery. Install it with: pip install ".[celery]"'
        raise InputError({"KURAMOTO_REDIS_URL": message}) from None
    return celery_engine


def run_to_end(
    experiment: Experiment, engine: Engine, on_progress: Callable[[float], None] | None = None
) -> Result:
    """If it is interrupted, the engine's store keeps the units as far as they came."""
    with contextlib.closing(Scheduler(engine)) as scheduler, scheduler.submit(experiment) as job:
        while not job.wait(0.1):
            if on_progress:
                on_progress(job.fraction)
        return job.result()
