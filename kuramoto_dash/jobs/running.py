"""Choose an engine from the settings, and run an experiment to its end or serve as a worker."""

import contextlib
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.folders import keep_kernels_in
from kuramoto_dash.jobs.engine import Engine, LocalEngine
from kuramoto_dash.jobs.scheduler import Scheduler
from kuramoto_dash.jobs.store import DiskStore
from kuramoto_dash.model.integrator import warm_up_all
from kuramoto_dash.settings import MEGABYTE, VIEW_CACHE_SHARE, Settings


def engine_for(settings: Settings, cache: bool = True) -> Engine:
    """Make the engine that the settings ask for: Celery's if Redis is set, or else a local one.

    Without `cache` the engine is always local, because Celery workers store and share all results.
    """
    keep_kernels_in(settings.cache_dir)
    if settings.redis_url and cache:
        engine: Engine = celery_support().CeleryEngine(settings.redis_url)
        return engine
    size = int(settings.cache_mb * MEGABYTE * (1 - VIEW_CACHE_SHARE))
    return LocalEngine(settings.cores, DiskStore(size, settings.cache_dir) if cache else None)


def serve_as_worker(settings: Settings) -> None:
    """Compile the kernels, and then compute tasks from Redis until the process is stopped."""
    if not settings.redis_url:
        message = "A worker needs KURAMOTO_REDIS_URL, such as redis://localhost:6379/0."
        raise InputError({"KURAMOTO_REDIS_URL": message})
    support = celery_support()
    keep_kernels_in(settings.cache_dir)
    warm_up_all()
    print(f"Worker ready, with {settings.cores} thread(s).", file=sys.stderr, flush=True)
    support.run_worker(settings.redis_url, settings.cores)


def celery_support() -> ModuleType:
    """Import the optional `celery_engine`, or raise an `InputError` that says what to install."""
    try:
        from kuramoto_dash.jobs import celery_engine
    except ImportError:
        message = 'KURAMOTO_REDIS_URL needs Celery. Install it with: pip install ".[celery]"'
        raise InputError({"KURAMOTO_REDIS_URL": message}) from None
    return celery_engine


def run_to_end(
    experiment: Experiment, engine: Engine, on_progress: Callable[[float], None] | None = None
) -> Result:
    """Run an experiment on a scheduler of its own, and return the complete result.

    `on_progress` is called with the fraction that is done. After an interruption, the engine's
    store keeps the progress of the units.
    """
    with contextlib.closing(Scheduler(engine)) as scheduler, scheduler.submit(experiment) as job:
        while not job.wait(0.1):
            if on_progress:
                on_progress(job.fraction)
        return job.result()


def progress_bar(lead: str, total: float, label: str = "") -> Any:
    """Start a tqdm bar on standard error. `lead` is the format of the text before the bar."""
    from tqdm import tqdm

    shape = lead + "|{bar:30}| {elapsed}<{remaining}"
    pace = 0.1 if sys.stderr.isatty() else 2.0  # A log needs fewer lines than a terminal.
    return tqdm(desc=label, total=total, bar_format=shape, mininterval=pace, smoothing=0)


def run_with_bar(experiment: Experiment, engine: Engine, label: str = "") -> Result:
    """Do the same as `run_to_end`, with a progress bar on standard error."""
    with progress_bar("{desc} {percentage:3.0f}%", 1.0, label or experiment.name) as bar:
        result = run_to_end(experiment, engine, lambda fraction: bar.update(fraction - bar.n))
        bar.update(1.0 - bar.n)
    return result
