"""The Experiments page: one form, and a panel for each experiment that has been chosen.

Start with `page`, which arranges the page and switches between experiments. `form` builds and
validates the controls, `panel` runs an experiment and shows its figures, and `collapse` adds the
sliders of finite-size scaling.
"""
