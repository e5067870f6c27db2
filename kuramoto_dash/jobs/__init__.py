"""Run units fairly on a bounded pool, here or on Celery workers, and keep what they find."""
