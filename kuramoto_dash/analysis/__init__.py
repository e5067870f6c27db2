"""Pure functions on arrays: errors, peaks, loops, rhythms and scaling."""
