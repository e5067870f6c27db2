"""The report of `kuramoto-dash reproduce`, which recomputes the paper's figures and tests claims.

`paper.py` lists the paper's claims, and `ours.py` lists our own. Each claim has a judge, which is a
function that reads a result and gives the verdict "confirmed", "not confirmed" or "undecided".
`writing.py` runs the experiments and writes the report.

Start with `paper.py`, and then read `claims.py` for the rules behind the verdicts.
"""
