"""The Processing provider, which lists the plugin's algorithms. A new algorithm is added here."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .application.apply import Apply
from .application.apply_dataset import ApplyDataset
from .application.apply_raster import ApplyRaster
from .application.combine import Combine
from .application.export import Export
from .estimation.compare import Compare
from .estimation.define import Define
from .estimation.estimate import Estimate
from .estimation.fit import Fit
from .estimation.import_points import ImportPoints
from .estimation.match import MatchPoints
from .framework.base import plugin_icon
from .framework.control_names import PROVIDER_ID
from .survey.fit_shape import FitShape
from .survey.intersect import Intersect
from .survey.polar import Polar
from .survey.stakeout import Stakeout
from .survey.trilaterate import Trilaterate

ALGORITHMS = (
    # Find a transformation
    Fit,
    MatchPoints,
    Estimate,
    Compare,
    Define,
    ImportPoints,
    # Use a transformation
    Apply,
    ApplyDataset,
    ApplyRaster,
    Combine,
    Export,
    # Survey geometry
    Polar,
    Stakeout,
    Trilaterate,
    FitShape,
    Intersect,
)


class HelmertProvider(QgsProcessingProvider):
    """The plugin's entry in the Processing Toolbox."""

    ID = PROVIDER_ID

    def id(self) -> str:
        """Return the prefix of the algorithms' IDs, as in helmert:fit."""
        return self.ID

    def name(self) -> str:
        """Return the name that the Toolbox shows."""
        return "Helmert Toolbox"

    def icon(self) -> QIcon:
        """Return the plugin's icon."""
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        """Register one instance of each algorithm."""
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
