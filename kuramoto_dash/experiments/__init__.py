"""Each experiment is parameters → independent seeded units → a result, one module each."""
