"""The English message for each reason of defining, applying and exporting a transformation."""

from .reasons import Reason
from .terms import mark

TEXTS = {
    Reason.NOT_A_TRANSFORMATION: mark(
        "This is not a transformation file. Choose the .json file that fit, estimate, define or "
        "combine wrote."
    ),
    Reason.BROKEN_JSON: mark(
        "The transformation file is cut short or is not valid JSON at line {line}. Restore it, or "
        "make it again."
    ),
    Reason.NESTED_TOO_DEEPLY: mark(
        "The file is nested deeper than the limit of {limit} levels, so it is not a transformation "
        "file. Choose another."
    ),
    Reason.NEWER_VERSION: mark(
        "The transformation file has the format version {version}, which is newer than this "
        "plugin. Update the plugin."
    ),
    Reason.BAD_KEY: mark(
        "“{key}” is missing or not valid in the transformation file. Restore the file, or make it "
        "again."
    ),
    Reason.REPEATED_KEY: mark("“{key}” appears twice in the transformation file. Remove one."),
    Reason.BAD_NUMBERS: mark(
        "“{key}” in the transformation file must be {shape} finite numbers, without NaN or text. "
        "Restore the file, or make it again."
    ),
    Reason.SINGULAR_MATRIX: mark(
        "The matrix is singular: it would flatten every layer and has no inverse. Check its values."
    ),
    Reason.UNKNOWN_STEP: mark(
        "Step {number} of the transformation file is of the unknown type “{name}”. Update the "
        "plugin, or restore the file."
    ),
    Reason.BAD_STEP: mark(
        "Step {number} of the transformation file is damaged: “{key}” is missing or not valid. "
        "Restore the file, or make it again."
    ),
    Reason.STEPS_DO_NOT_MEET: mark(
        "Step {number} of the transformation file does not start or end in the CRS that the rest "
        "of the file gives it. Restore the file, or make it again."
    ),
    Reason.NOT_ONE_MATRIX: mark(
        "This needs a transformation that is a single matrix, but this one is projective or has "
        "several steps. Use a transformation without such steps."
    ),
    Reason.CONVERSION_NEEDS_PROJ: mark(
        "This transformation converts between CRSs, which needs PROJ. Apply it with the plugin's "
        "algorithms in QGIS, or export it as a PROJ pipeline."
    ),
    Reason.SPACES_DIFFER: mark(
        "One transformation is geocentric and the other is in layer coordinates, so joining "
        "them takes PROJ. Use the algorithm “Combine or invert transformations”."
    ),
    Reason.NO_COVARIANCE: mark(
        "The transformation file has no covariance: it was defined, or fitted without redundancy. "
        "Switch off {control.add_sigma}, or fit with more points."
    ),
    Reason.NO_CONTROL_POINTS: mark(
        "The transformation file has no control points, so there are no residuals to distribute. "
        "Use a file from fit or estimate, or switch off {control.distribution}."
    ),
    Reason.BAD_LENGTH: mark("The correlation length is {value}. Give a positive distance."),
    Reason.TOO_MANY_NODES: mark(
        "This method takes at most {limit} control points, and there are {count}. Choose "
        "inverse distance or a polynomial."
    ),
    Reason.NODES_COINCIDE: mark(
        "These control points lie at nearly the same position with different residuals, so they "
        "cannot all land on their targets: {ids}. Fit again with one of each pair excluded."
    ),
    Reason.TOO_FEW_FOR_POLYNOMIAL: mark(
        "A polynomial of degree {degree} needs at least {needed} control points, for the plan and "
        "for any heights, and there are {count}. Add points, or choose another distribution."
    ),
    Reason.POLYNOMIAL_UNDETERMINED: mark(
        "The control points lie on too few lines or on one curve, such as a circle, so they cannot "
        "determine a polynomial of degree {degree}. Add points between and beside them, or choose "
        "another distribution."
    ),
    Reason.POLYNOMIAL_FOLDS: mark(
        "The polynomial grows so fast here that it cannot be inverted. Keep to the area of the "
        "control points, or choose another distribution."
    ),
    Reason.DISTRIBUTION_FOLDS: mark(
        "The distributed residuals fold the plane, so the transformation cannot be inverted. Fit "
        "again without the points whose residuals are as large as their spacing."
    ),
    Reason.UNKNOWN_GEOMETRY: mark(
        "A geometry has the unknown WKB type {code}. Convert the layer to multi-part geometries."
    ),
    Reason.IFC_CANNOT_HOLD: mark(
        "An IFC map conversion cannot hold a tilt, a shear or a mirror. Fit a similarity in 2D "
        "with height offset, or export the PROJ pipeline or the 4×4 matrix."
    ),
    Reason.BAD_TOWGS84: mark(
        "“{text}” is not a towgs84 list. Give 3 or 7 numbers with decimal points, separated by "
        "commas."
    ),
    Reason.NOT_A_HELMERT: mark(
        "The definition uses “{name}”, which one matrix cannot hold. Give a PROJ helmert, "
        "molobadekas or affine step, a +towgs84= list, or the code of a Helmert operation."
    ),
    Reason.UNKNOWN_OPTION: mark(
        "“+{option}” has no meaning in this definition. Correct or remove it."
    ),
    Reason.REPEATED_OPTION: mark("“+{option}” appears twice in the definition. Remove one."),
    Reason.OPTION_NOT_A_NUMBER: mark(
        "“+{option}={text}” is not a number. Write it with a decimal point and without a unit."
    ),
    Reason.TIME_DEPENDENT: mark(
        "The definition changes with time, and a transformation file does not. Give the epoch of "
        "your coordinates as a decimal year, such as 2024.5 ({control.epoch})."
    ),
    Reason.NO_REFERENCE_EPOCH: mark(
        "The definition has rates, but not the year from which they count. Add +t_epoch=, as its "
        "publisher states."
    ),
    Reason.UNPAIRED_PUSH: mark(
        "The pipeline's push and pop steps do not come in pairs. Paste the whole pipeline."
    ),
    Reason.NO_CONVENTION: mark(
        "The definition does not say which way its angles turn. Add +convention=position_vector or "
        "+convention=coordinate_frame, as its publisher states."
    ),
}
