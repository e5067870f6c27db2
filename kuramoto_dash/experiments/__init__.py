"""The experiments that can be run on the model, with one module for each.

An experiment is a set of parameters. It divides its work into independent, seeded units (see
`units`), and combines what they find into a `Result`. Running the units is left to `jobs`.

Start with `base.py`, which defines `Experiment`, and then read `sweep.py` as a typical example.
`catalogue.py` lists the experiments, and `presets.py` has the settings for the paper's figures.
"The paper" is always M. Sarkar and S. Gupta, arXiv:2005.06856.
"""
