"""Transformations between two sets of points, with numpy alone. See docs/python.md."""

from .comparison import Candidate, Comparison, compare
from .diagnosis import diagnose
from .errors import (
    ConvergenceError,
    CovarianceError,
    ExportError,
    FileFormatError,
    GeometryError,
    HelmertError,
    InputError,
    Notice,
)
from .fitting import estimate, fit
from .options import Options
from .record import Record
from .record_file import read_record, record_text
from .result import Result
from .rotation import Rotation
from .transformation import Transformation

__all__ = [
    "Candidate",
    "Comparison",
    "ConvergenceError",
    "CovarianceError",
    "ExportError",
    "FileFormatError",
    "GeometryError",
    "HelmertError",
    "InputError",
    "Notice",
    "Options",
    "Record",
    "Result",
    "Rotation",
    "Transformation",
    "compare",
    "diagnose",
    "estimate",
    "fit",
    "read_record",
    "record_text",
]
