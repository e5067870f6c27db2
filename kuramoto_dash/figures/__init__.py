"""Draw results as plotly figures, which are built as plain dictionaries.

Start with `catalogue.py`, which names the function that draws each experiment. Those functions
return their figures by name, and build them from `parts.py` in the colours of `style.py`.
`document.py` puts figures into an HTML file.
"""
