"""Lessons are TOML files. `schema` says what they may hold."""
