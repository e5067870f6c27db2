"""All that enters or leaves as a file: users' numbers in, and results and their code out."""
