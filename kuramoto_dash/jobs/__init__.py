"""Run experiments on a limited number of cores, share those fairly, and cache the work.

An experiment is divided into *units*, such as one realization of a ramp, and a unit advances in
*slices* of about 25 ms. A `Job` is one experiment in progress. The `Scheduler` decides which unit
gets the next slice, and an `Engine` computes it, either in this process or on a Celery worker.

Start with `run_to_end` in `running.py`, and then read `job.py` and `scheduler.py`. Nothing here
knows of the web: `web/jobs` connects these jobs to the page.
"""
