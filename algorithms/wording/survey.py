"""Errors and notices of the survey geometry, by their reason."""

from ..framework.language import mark

TEXTS = {
    "position not finite": mark(
        "A coordinate or height is missing or not finite at: {points}. Correct it, or remove the "
        "point."
    ),
    "more points needed": mark(
        "At least {needed} points are needed, and there are {count}. Add more."
    ),
    "all at one place": mark("The points all coincide. Add points elsewhere."),
    "all on a line": mark(
        "The points are collinear: they all lie on one line. Add a point well off that line."
    ),
    "all in a plane": mark(
        "The points are coplanar: they all lie in one plane. Add a point well off that plane, or "
        "fit a circle."
    ),
    "nearly on a line": mark(
        "The points are nearly collinear, about {width} off one line, so small errors change the "
        "result greatly. Add a point well off that line."
    ),
    "nearly in a plane": mark(
        "The points are nearly coplanar, about {width} off one plane, so small errors change the "
        "result greatly. Add a point well off that plane."
    ),
    "no best fit": mark(
        "The fit does not converge: these points hardly determine it. Spread them more widely, "
        "and check them for blunders."
    ),
    "not curved": mark(
        "The points show no curvature. Fit a line or a plane, or measure more of the shape."
    ),
    "not this shape": mark(
        "The points lie {rmse} from the shape on average, which is much for their extent. Check "
        "the choice of shape, and look for stray points."
    ),
    "radius uncertain": mark(
        "The radius is poorly determined: {value} ± {sigma}. Measure more of the shape."
    ),
    "side points needed": mark(
        "A cylinder needs at least 3 points on its side, and there are {count}. Add more, or "
        "correct the parts."
    ),
    "cylinder undetermined": mark(
        "These points do not determine one cylinder. Add points around and along the side, or "
        "three on the base."
    ),
    "several cylinders": mark(
        "Different cylinders fit these points about equally well, with the radii {radii}. The "
        "first is given and may be the wrong one: add more points."
    ),
    "axis uncertain": mark(
        "The points barely fix the direction of the cylinder's axis. Add points further along it."
    ),
    "line parallel to plane": mark(
        "The line is parallel to the plane, so they have no single common point. Check both layers."
    ),
    "planes parallel": mark(
        "The planes are parallel, so they have no common line. Check both layers."
    ),
    "glancing intersection": mark(
        "The two are nearly parallel: an error in either moves the result {gain} times as far."
    ),
    "angle missing": mark(
        "The direction or the zenith angle is missing at: {points}. Fill it in, or remove the row."
    ),
    "beyond full circle": mark(
        "An angle is beyond a full circle at: {points}. Check the angle unit (ANGLE_UNIT)."
    ),
    "zenith negative": mark(
        "The zenith angle is negative at: {points}. Count it from straight up, not from the "
        "horizon."
    ),
    "bad distance": mark(
        "The distance is missing, negative or infinite at: {points}. Correct it, or remove the row."
    ),
    "zero distance": mark(
        "The distance is 0, which puts the point at the station, at: {points}. If none was "
        "measured, empty the field."
    ),
    "no distance": mark(
        "These sights have no distance, and got no geometry: {points}. Give the plane that they "
        "end on (PLANE)."
    ),
    "sight along plane": mark(
        "These sights are parallel to the plane and never meet it: {points}. Measure their "
        "distances, or sight from another station."
    ),
    "plane behind": mark(
        "These sights point away from the plane: {points}. Check the station, the orientation and "
        "the angle unit."
    ),
    "glancing sight": mark(
        "These sights are nearly parallel to the plane, so small errors move their points far: "
        "{points}."
    ),
    "spheres do not meet": mark(
        "The spheres around the known points do not meet: the distances are about {gap} too short "
        "or too long. Check them and their unit."
    ),
    "spheres touch": mark(
        "The spheres only touch: the new point lies in the plane or line of the known points, and "
        "is undetermined across it. Add a known point off it."
    ),
    "weak point": mark(
        "The geometry is weak: an error in a distance moves the new point up to {gain} times as "
        "far. Add a known point in another direction."
    ),
    "distances disagree": mark(
        "The distances do not meet in one point, and miss it by {rmse} on average. Look for a "
        "blunder in the residuals."
    ),
    "mirror solutions": mark(
        "The known points lie in one plane or line, so the new point may be on either side. Both "
        "solutions are given."
    ),
    "rival solution": mark(
        "Another position fits about as well: {place}. To tell them apart, add a known point off "
        "the plane or line of the others."
    ),
}
