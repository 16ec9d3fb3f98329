"""The outputs of a fit: the lines in the log, the layers, the files and the HTML report.

Start with `fit_outputs`, which writes all that is wanted of a `Solution`. The HTML report is put
together in `page`, from `sections` and `plot`. `comparison_tables` serves "Compare models".
"""
