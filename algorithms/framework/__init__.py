"""What all algorithms share: their base class, and the declaring and reading of parameters.

An algorithm derives from `base.Algorithm`, lists its parameters with the functions in `declare`,
and reads their values from a `job.Job`.
"""
