"""`kuramoto-dash worker`: compute jobs for a server that shares its work through Redis."""

import click


@click.command()
def worker() -> None:
    """Compute jobs from the Redis at KURAMOTO_REDIS_URL."""
    from kuramoto_dash.jobs.running import serve_as_worker
    from kuramoto_dash.settings import read_settings

    serve_as_worker(read_settings())
