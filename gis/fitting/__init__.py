"""What the fitting algorithms and the panel compute, from two point layers to a solution.

Start with `workflow`, which calls the other modules in turn: `pairing` reads and pairs the
points, `spaces` chooses the coordinates in which they are fitted, `problem` converts them,
`core` adjusts them, and `solution` presents the result. `gis.report` writes the outputs.

Throughout, a tuple of two holds the source's value and then the target's, and `side` is an index
into it. n is the number of pairs, and d is the dimension of the fit, 2 or 3.
"""
