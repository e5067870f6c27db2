"""The building blocks of the pages: controls, cards, dialogs, plots and jobs.

Dash calls each element of a page a *component*, and describes it by keyword arguments called
*props*. Most functions here return a component. Start with `parts`, which makes the plain HTML
elements. `controls` makes a form from declared parameters, `plots` shows figures, and `job` runs an
experiment behind a button.
"""
