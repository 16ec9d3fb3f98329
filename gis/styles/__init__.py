"""The names, symbols, labels and groups that output layers get when QGIS loads them.

Code that writes a layer passes one of the styles here to `loading.style_on_loading`.
"""
