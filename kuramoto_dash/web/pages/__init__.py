"""The layout. Behaviour is in `assets/js`, which finds its elements by id and `data-*`."""
