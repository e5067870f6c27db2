"""The atlas: the precomputed phase diagram in the (σ, K) plane, and the code that builds it.

It holds for T = 0 and no inertia, with σ and K in units of J, and is found in two ways.
`builder.py` measures finite rings by the paper's methods. The subpackage `gain` works out the
diagram of an infinite ring by our own method. Unless stated otherwise, errors in the atlas are
twice the standard error.

To use the data in `data/`, start with `shipped.py`. To see how they are made, start with
`catalogue.py`.
"""
