"""The dashboard. Routes that start with an underscore serve its own page, and may change."""
