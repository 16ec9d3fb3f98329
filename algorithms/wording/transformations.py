"""Errors of reading, defining, applying and exporting a transformation, by their reason."""

from ..framework.language import mark

TEXTS = {
    "not a transformation": mark(
        "This is not a transformation file. Choose the .json file that fit, estimate, define or "
        "combine wrote."
    ),
    "broken json": mark(
        "The transformation file is cut short or is not valid JSON at line {line}. Restore it, or "
        "make it again."
    ),
    "nested too deeply": mark(
        "The file is nested deeper than the limit of {limit} levels, so it is not a transformation "
        "file. Choose another."
    ),
    "newer version": mark(
        "The transformation file has the format version {version}, which is newer than this "
        "plugin. Update the plugin."
    ),
    "bad key": mark(
        "“{key}” is missing or not valid in the transformation file. Restore the file, or make it "
        "again."
    ),
    "repeated key": mark("“{key}” stands twice in the transformation file. Remove one."),
    "bad numbers": mark(
        "“{key}” in the transformation file must be {shape} finite numbers, without NaN or text. "
        "Restore the file, or make it again."
    ),
    "singular matrix": mark(
        "The matrix is singular: it would flatten every layer and has no inverse. Check its values."
    ),
    "no covariance": mark(
        "The transformation file has no covariance: it was defined, or fitted without redundancy. "
        "Switch off ADD_SIGMA, or fit with more points."
    ),
    "no control points": mark(
        "The transformation file has no control points, so there are no residuals to distribute. "
        "Use a file from fit or estimate, or switch off DISTRIBUTE."
    ),
    "bad length": mark("The correlation length is {value}. Give a positive distance."),
    "too many nodes": mark(
        "This method takes at most {limit} control points, and the file has {count}. Choose "
        "inverse distance."
    ),
    "nodes coincide": mark(
        "These control points lie at nearly the same place with different residuals, so they "
        "cannot all land on their targets: {ids}. Fit again with one of each pair excluded."
    ),
    "distribution folds": mark(
        "The distributed residuals fold the plane, so there is no way back. Fit again without the "
        "points whose residuals are as large as their spacing."
    ),
    "unknown geometry": mark(
        "A geometry has the unknown WKB type {code}. Convert the layer to multi-part geometries."
    ),
    "ifc cannot hold": mark(
        "An IFC map conversion cannot hold a tilt, a shear or a mirror. Fit a similarity in 2D "
        "with height offset, or export the PROJ pipeline or the 4×4 matrix."
    ),
    "bad towgs84": mark(
        "“{text}” is not a towgs84 list. Give 3 or 7 numbers with decimal points, separated by "
        "commas."
    ),
    "not a helmert": mark(
        "The definition uses “{name}”, which one matrix cannot hold. Give a PROJ helmert, "
        "molobadekas or affine step, a +towgs84= list, or the code of a Helmert operation."
    ),
    "unknown option": mark("“+{option}” has no meaning in this definition. Correct or remove it."),
    "repeated option": mark("“+{option}” stands twice in the definition. Remove one."),
    "option not a number": mark(
        "“+{option}={text}” is not a number. Write it with a decimal point and without a unit."
    ),
    "time dependent": mark(
        "The definition changes with time, and a transformation file does not. Give the parameters "
        "at the epoch of your data, without rates."
    ),
    "no convention": mark(
        "The definition does not say which way its angles turn. Add +convention=position_vector or "
        "+convention=coordinate_frame, as its publisher states."
    ),
}
