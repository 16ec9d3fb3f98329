"""What `fit`, `estimate` and `compare` share: from two layers to a result and its outputs."""
