"""From two layers to a solution: what `fit`, `estimate` and `compare` compute."""
