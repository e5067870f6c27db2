"""The background callbacks, their manager, and the views that they send."""
