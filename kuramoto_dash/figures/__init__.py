"""Results as plotly figures, built as plain dictionaries."""
