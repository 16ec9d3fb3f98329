"""What the short field names mean."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..messages.language import mark, tr

_WHOLE = {
    "role": mark("Role"),
    "res_len": mark("Length of residual"),
    "test": mark("Test (above 1 fails)"),
    "outlier": mark("Outlier"),
    "mdb": mark("Smallest detectable blunder"),
    "factor": mark("Arrow exaggeration"),
    "ell_major": mark("Error ellipse: major semi-axis"),
    "ell_minor": mark("Error ellipse: minor semi-axis"),
    "ell_dir": mark("Error ellipse: bearing in degrees"),
    "origin": mark("Found in layer"),
    "params": mark("Parameters"),
    "sigma0": mark("Standard deviation of unit weight σ₀"),
    "loo_rmse": mark("Leave-one-out error"),
    "model_no": mark("Number of the model in the dialog"),
}
_BY_AXIS = {
    "res_": mark("Residual"),
    "red_": mark("Redundancy number"),
    "vs_": mark("Source correction"),
    "vt_": mark("Target correction"),
    "sig_": mark("Standard deviation"),
    "s": mark("Standard deviation"),
    "foot_": mark("Foot point"),
    "c": mark("Covariance"),
}


def alias_of(name: str) -> str | None:
    if name in _WHOLE:
        return tr(_WHOLE[name])
    for prefix, text in _BY_AXIS.items():
        axes = name.removeprefix(prefix)
        if axes != name and axes in (("xy", "xz", "yz") if prefix == "c" else ("x", "y", "z")):
            return f"{tr(text)} {axes}"
    return None


def add_aliases(layer: QgsVectorLayer) -> None:
    for index, name in enumerate(layer.fields().names()):
        if alias := alias_of(name):
            layer.setFieldAlias(index, alias)
