"""The machinery of the fast path, which copies a GeoPackage and rewrites its geometries' bytes.

`copies` makes the copy, and `table_rewriter` moves the geometries in it.
"""
