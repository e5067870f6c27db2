"""Units of work: seeded, independent, and advanced in short slices that carry their state."""
