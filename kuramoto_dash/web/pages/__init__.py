"""The dashboard's pages, each with its layout beside its callbacks.

Start with `shell`, which assembles the pages, and then read `explore/series.py`, a short and
typical card. Most modules have the same two functions:

- `layout` builds a part of the screen, as a tree of Dash components.
- `register` adds that part's callbacks to the app.

A *callback* is a Python function that the browser calls when one of its `Input`s changes. An
`Input` names a component's id and one of its properties, or *props*. A `State` is passed in as
well, but does not trigger the call. The return values go to the `Output`s, and `set_props` can
change any other component. The decorator `checked` validates the arguments against their
annotations, since they come from the browser.

A component is *mounted* while it is part of the page, even if it is hidden. A *store* (`dcc.Store`)
is an invisible component that holds JSON in the browser. The *scripts* are our JavaScript modules
in `assets/js`. They do whatever must run every frame or without the server.
"""
