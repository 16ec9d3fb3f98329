"""The English words that stand for the values of an error's details."""


def mark(text: str) -> str:
    """Mark a text, so that `scripts/translations` collects it. Only `gis` translates it.

    Parameters
    ----------
    text : str
        The English text.

    Returns
    -------
    str
        The same text.
    """
    return text


SYSTEMS = {"source": mark("Source points"), "target": mark("Target points")}
# The likely cause of a reflection, by the detail `cause`.
MIRROR_CAUSES = {
    "axes": mark("Probably x and y are swapped in one layer."),
    "rows": mark("Probably y counts downwards in one layer, as the rows of an image do."),
    "height": mark("Probably one layer counts its heights downwards."),
}
# The keys are the values of the detail `units`.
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
# The directions of a line, in steps of 45° clockwise from north.
COMPASS = (
    mark("north–south"),
    mark("northeast–southwest"),
    mark("east–west"),
    mark("southeast–northwest"),
)
