"""Writes a run's files, layers and tables so that all of them appear, or none.

Start with `staging.Outputs`. Each output is first written to a hidden folder or a staging table,
and is verified there. Only when the whole run has succeeded are the outputs published, that is,
moved to their destinations. `sinks.Sink` writes vector features in this way.
"""
