"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .apply import Apply
from .apply_raster import ApplyRaster
from .combine import Combine
from .compare import Compare
from .define import Define
from .estimate import Estimate
from .export import Export
from .fit import Fit
from .framework.base import plugin_icon
from .import_points import ImportPoints
from .survey.fit_shape import FitShape
from .survey.intersect import Intersect
from .survey.polar import Polar
from .survey.stakeout import Stakeout
from .survey.trilaterate import Trilaterate

ALGORITHMS = (
    *(Fit, Estimate, Compare, Define, ImportPoints),
    *(Apply, ApplyRaster, Combine, Export),
    *(Polar, Stakeout, Trilaterate, FitShape, Intersect),
)


class HelmertProvider(QgsProcessingProvider):
    ID = "helmert"

    def id(self) -> str:
        return self.ID

    def name(self) -> str:
        return "Helmert Toolbox"

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
