"""The names of things."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Verdict
from .language import mark, quoted, tr

# The name that users see for each of core's `MODELS`.
MODEL_NAMES = {
    "similarity": mark("Similarity (Helmert)"),
    "rigid": mark("Rigid (known scale)"),
    "translation": mark("Translation"),
    "scales_rotation": mark("Axis scales, then rotation"),
    "rotation_scales": mark("Rotation, then axis scales"),
    "affine": mark("Affine"),
}
ROBUST_NAMES = {
    "none": mark("Flag suspects and keep them"),
    "snooping": mark("Data snooping: reject the worst, refit, repeat"),
    "huber": mark("Huber: weaken large residuals"),
    "consensus": mark("High breakdown: find the consensus"),
}
# In the order of the RESAMPLING parameter.
RESAMPLING_NAMES = (
    mark("Nearest neighbour"),
    mark("Bilinear"),
    mark("Cubic"),
    mark("Cubic spline"),
    mark("Lanczos"),
    mark("Average"),
    mark("Mode"),
)
# In the order of the DISTRIBUTE parameter.
DISTRIBUTION_NAMES = {
    None: mark("None"),
    "inverse_distance": mark("Inverse distance"),
    "multiquadric": mark("Multiquadric"),
    "thin_plate": mark("Thin-plate spline"),
    "correlated_mean": mark("Correlated weighted mean"),
    "quadratic": mark("Polynomial of degree 2"),
    "cubic": mark("Polynomial of degree 3"),
}
VERDICT_NAMES = {
    Verdict.AGREE: mark("The points agree, and none is suspect"),
    Verdict.REMARKS: mark("The points in use agree, but read the remarks"),
    Verdict.DO_NOT_USE: mark("Do not use this fit before you have checked it"),
    Verdict.UNPROVEN: mark("This fit is unproven"),
}
HEIGHT_NAMES = {"offset": mark("2D with height offset"), "plane": mark("2D with inclined plane")}
SYSTEMS = {"source": mark("Source points"), "target": mark("Target points")}
ROLE_NAMES = {
    "control": mark("Control point"),
    "check": mark("Check point"),
    "excluded": mark("Excluded"),
    "rejected": mark("Rejected"),
}
SHAPE_NAMES = {
    "line": mark("Line"),
    "plane": mark("Plane"),
    "circle": mark("Circle"),
    "sphere": mark("Sphere"),
    "cylinder": mark("Cylinder"),
}
MIRROR_CAUSES = {
    "axes": mark("Probably x and y are swapped in one layer."),
    "height": mark("Probably one layer counts its heights downwards."),
}
UNIT_CHANGES = {
    "feet to metres": mark("feet to metres"),
    "metres to feet": mark("metres to feet"),
    "inches to metres": mark("inches to metres"),
    "metres to inches": mark("metres to inches"),
    "yards to metres": mark("yards to metres"),
    "metres to yards": mark("metres to yards"),
    "inches to feet": mark("inches to feet"),
    "feet to inches": mark("feet to inches"),
    "millimetres to metres": mark("millimetres to metres"),
    "metres to millimetres": mark("metres to millimetres"),
    "centimetres to metres": mark("centimetres to metres"),
    "metres to centimetres": mark("metres to centimetres"),
}
_COMPASS = (
    mark("north–south"),
    mark("northeast–southwest"),
    mark("east–west"),
    mark("southeast–northwest"),
)
_PARAMETER_NAMES = {
    "translation": mark("Translation"),
    "angle": mark("Rotation"),
    "scale": mark("Scale"),
    "shear": mark("Shear"),
    "height_scale": mark("Height scale"),
    "slope": mark("Height slope"),
}


def format_list(items: Sequence[str], most: int = 12) -> str:
    shown = ", ".join(item if len(item) <= 60 else item[:59] + "…" for item in items[:most])
    if len(items) > most:
        return tr("{items} and {count} more", items=shown, count=len(items) - most)
    return shown or "–"


def label_with_name(title: str, name: str) -> str:
    """A parameter as the dialog and as a script call it."""
    return f"{quoted(title)} ({name})"


def verdict_text(verdict: Verdict) -> str:
    return tr("Verdict: {verdict}.", verdict=tr(VERDICT_NAMES[verdict]))


def direction_name(bearing: float | None) -> str:
    """Of a line in degrees; None is the vertical."""
    if bearing is None:
        return tr("in height")
    compass = tr(_COMPASS[round(bearing / 45) % 4])
    return tr("{compass}, at the bearing {bearing}°", compass=compass, bearing=f"{bearing:g}")


def model_name(model: str, size: int, heights: str | None) -> str:
    return f"{tr(MODEL_NAMES[model])}, {tr(HEIGHT_NAMES[heights]) if heights else f'{size}D'}"


def parameter_name(name: str, kind: str) -> str:
    axes = name[1:] if kind == "translation" else name.removeprefix("height_").partition("_")[2]
    return f"{tr(_PARAMETER_NAMES[kind])} {axes}".strip()
