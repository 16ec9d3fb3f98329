"""Survey geometry: total-station readings, trilateration, and shapes fitted to points.

All coordinates are Cartesian, with x east, y north and z up, in any one unit of length. Angles are
in radians. Directions and bearings are clockwise from north, and zenith angles count from straight
up. Neither the Earth's curvature nor refraction is applied.
"""

from .cylinder_fit import fit_cylinder
from .intersections import Intersection, intersect
from .shape_fits import ShapeFit, fit_circle, fit_line, fit_plane, fit_sphere
from .shapes import Circle, Cylinder, Line, Plane, Shape, Sphere
from .sights import Sighted, polar, stakeout
from .trilateration import Position, Trilateration, trilaterate

__all__ = [
    "Circle",
    "Cylinder",
    "Intersection",
    "Line",
    "Plane",
    "Position",
    "Shape",
    "ShapeFit",
    "Sighted",
    "Sphere",
    "Trilateration",
    "fit_circle",
    "fit_cylinder",
    "fit_line",
    "fit_plane",
    "fit_sphere",
    "intersect",
    "polar",
    "stakeout",
    "trilaterate",
]
