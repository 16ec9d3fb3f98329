"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .finding.compare import Compare
from .finding.define import Define
from .finding.estimate import Estimate
from .finding.fit import Fit
from .finding.import_points import ImportPoints
from .finding.match import Match
from .framework.base import plugin_icon
from .framework.control_names import PROVIDER_ID
from .survey.fit_shape import FitShape
from .survey.intersect import Intersect
from .survey.polar import Polar
from .survey.stakeout import Stakeout
from .survey.trilaterate import Trilaterate
from .using.apply import Apply
from .using.apply_dataset import ApplyDataset
from .using.apply_raster import ApplyRaster
from .using.combine import Combine
from .using.export import Export

ALGORITHMS = (
    *(Fit, Match, Estimate, Compare, Define, ImportPoints),
    *(Apply, ApplyDataset, ApplyRaster, Combine, Export),
    *(Polar, Stakeout, Trilaterate, FitShape, Intersect),
)


class HelmertProvider(QgsProcessingProvider):
    ID = PROVIDER_ID

    def id(self) -> str:
        return self.ID

    def name(self) -> str:
        return "Helmert Toolbox"

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
