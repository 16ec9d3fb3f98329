"""Total-station readings, trilateration and shapes. x is east, y north; angles are radians."""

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
