"""The English message for each reason of the survey geometry."""

from .reasons import Reason
from .terms import mark

TEXTS = {
    Reason.POSITION_NOT_FINITE: mark(
        "A coordinate or height is missing or not finite at: {points}. Correct it, or remove the "
        "point."
    ),
    Reason.MORE_POINTS_NEEDED: mark(
        "At least {needed} points are needed, and there are {count}. Add more."
    ),
    Reason.ALL_AT_ONE_PLACE: mark("The points all coincide. Add points elsewhere."),
    Reason.ALL_ON_A_LINE: mark(
        "The points are collinear: they all lie on one line. Add a point well off that line."
    ),
    Reason.ALL_IN_A_PLANE: mark(
        "The points are coplanar: they all lie in one plane. Add a point well off that plane, or "
        "fit a circle."
    ),
    Reason.NEARLY_ON_A_LINE: mark(
        "The points are nearly collinear, about {width} off one line, so small errors change the "
        "result greatly. Add a point well off that line."
    ),
    Reason.NEARLY_IN_A_PLANE: mark(
        "The points are nearly coplanar, about {width} off one plane, so small errors change the "
        "result greatly. Add a point well off that plane."
    ),
    Reason.NO_BEST_FIT: mark(
        "The fit does not converge: these points hardly determine it. Spread them more widely, "
        "and check them for blunders."
    ),
    Reason.NOT_CURVED: mark(
        "The points show no curvature. Fit a line or a plane, or measure more of the shape."
    ),
    Reason.NOT_THIS_SHAPE: mark(
        "The points lie {rmse} from the shape on average, which is large compared with their "
        "extent. Check the choice of shape, and look for stray points."
    ),
    Reason.RADIUS_UNCERTAIN: mark(
        "The radius is poorly determined: {value} ± {sigma}. Measure more of the shape."
    ),
    Reason.SIDE_POINTS_NEEDED: mark(
        "A cylinder needs at least 3 points on its side, and there are {count}. Add more, or "
        "correct the parts."
    ),
    Reason.CYLINDER_UNDETERMINED: mark(
        "These points do not determine one cylinder. Add points around and along the side, or "
        "three on the base."
    ),
    Reason.SEVERAL_CYLINDERS: mark(
        "Different cylinders fit these points about equally well, with the radii {radii}. The "
        "first is given and may be the wrong one: add more points."
    ),
    Reason.ANOTHER_CYLINDER: mark(
        "Five points lie on at least two cylinders, and this may be the wrong one. Add more points."
    ),
    Reason.AXIS_UNCERTAIN: mark(
        "The points barely fix the direction of the cylinder's axis. Add points further along it."
    ),
    Reason.LINE_PARALLEL_TO_PLANE: mark(
        "The line is parallel to the plane, so they have no single common point. Check both layers."
    ),
    Reason.PLANES_PARALLEL: mark(
        "The planes are parallel, so they have no common line. Check both layers."
    ),
    Reason.GLANCING_INTERSECTION: mark(
        "The two shapes are nearly parallel: an error in either moves the result {gain} times as "
        "far."
    ),
    Reason.ANGLE_MISSING: mark(
        "The direction or the zenith angle is missing at: {points}. Fill it in, or remove the row."
    ),
    Reason.BEYOND_FULL_CIRCLE: mark(
        "An angle is beyond a full circle at: {points}. Check the angle unit "
        "({control.angle_unit})."
    ),
    Reason.ZENITH_NEGATIVE: mark(
        "The zenith angle is negative at: {points}. Count it from straight up, not from the "
        "horizon."
    ),
    Reason.BAD_DISTANCE: mark(
        "The distance is missing, negative or infinite at: {points}. Correct it, or remove the row."
    ),
    Reason.ZERO_DISTANCE: mark(
        "The distance is 0, which puts the point at the station, at: {points}. If none was "
        "measured, empty the field."
    ),
    Reason.NO_DISTANCE: mark(
        "These sights have no distance, and got no geometry: {points}. Give the plane that they "
        "end on ({control.sight_plane})."
    ),
    Reason.SIGHT_ALONG_PLANE: mark(
        "These sights are parallel to the plane and never meet it: {points}. Measure their "
        "distances, or sight from another station."
    ),
    Reason.PLANE_BEHIND: mark(
        "These sights point away from the plane: {points}. Check the station, the orientation and "
        "the angle unit."
    ),
    Reason.GLANCING_SIGHT: mark(
        "These sights are nearly parallel to the plane, so small errors move their points far: "
        "{points}."
    ),
    Reason.SPHERES_DO_NOT_MEET: mark(
        "The spheres around the known points do not meet: the distances are about {gap} too short "
        "or too long. Check them and their unit."
    ),
    Reason.SPHERES_TOUCH: mark(
        "The spheres only touch: the new point lies in the plane or line of the known points, and "
        "is undetermined across it. Add a known point off it."
    ),
    Reason.WEAK_POINT: mark(
        "The geometry is weak: an error in a distance moves the new point up to {gain} times as "
        "far. Add a known point in another direction."
    ),
    Reason.DISTANCES_DISAGREE: mark(
        "The distances do not meet in one point, and miss it by {rmse} on average. Look for a "
        "blunder in the residuals."
    ),
    Reason.MIRROR_SOLUTIONS: mark(
        "The known points lie in one plane or line, so the new point may be on either side. Both "
        "solutions are given."
    ),
    Reason.RIVAL_SOLUTION: mark(
        "Another position fits about as well: {place}. To tell them apart, add a known point off "
        "the plane or line of the others."
    ),
}
