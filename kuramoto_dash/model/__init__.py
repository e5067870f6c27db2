"""The ring of oscillators: its parameters, its state and one way to advance it."""
