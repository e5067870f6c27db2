"""Read users' files, and save and load results."""
