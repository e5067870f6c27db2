"""The Explore page: one live ring, its controls, and the cards that show it.

Start with `layout`, which arranges the page. `series`, `phase_map` and `ramp` each build one card
and run its job. The live ring itself runs in the browser, and `ring` says how callbacks read its
set-up.
"""
