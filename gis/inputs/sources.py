"""Vector inputs."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...algorithms.framework.job import Job
from ..compat import UNCHECKED
from ..outputs.databases import gdal_errors, table_key


@dataclass(frozen=True)
class Source:
    """`layer` is what the features come from, and `path` and `table` its file, where there is one.

    `whole` says that the run asks for all of the layer, not a selection or a part.
    """

    features: QgsProcessingFeatureSource
    layer: QgsVectorLayer | None
    path: Path | None
    table: str | None
    whole: bool

    @property
    def name(self) -> str:
        return self.features.sourceName()

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """QGIS takes a layer of geometry collections for a table, and gives it no CRS."""
        crs = self.features.sourceCrs()
        if crs.isValid() or self.layer is None or self.layer.isSpatial():
            return crs
        return self.layer.dataProvider().crs()

    def iterate(self, request: QgsFeatureRequest | None = None) -> Any:
        """Invalid geometries too."""
        return self.features.getFeatures(request or QgsFeatureRequest(), UNCHECKED)


def resolve(job: Job, name: str) -> tuple[QgsVectorLayer | None, bool]:
    """A parameter's layer, and whether all of it is meant."""
    value, whole = job.parameters.get(name), True
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        limited = value.featureLimit != -1 or getattr(value, "filterExpression", "")
        value, whole = value.source, not (value.selectedFeaturesOnly or limited)
    return job.algorithm.parameterAsVectorLayer({name: value}, name, job.context), whole


def open_source(job: Job, name: str) -> Source:
    """Also keeps the outputs from overwriting it."""
    features = job.algorithm.parameterAsSource(job.parameters, name, job.context)
    if features is None:
        raise QgsProcessingException(job.algorithm.invalidSourceError(job.parameters, name))
    layer, whole = resolve(job, name)
    path = table = None
    if layer is not None and layer.providerType() == "postgres":
        job.outputs.protect(*table_key(layer.source()))
    elif layer is not None:
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        if parts.get("path") and Path(parts["path"]).is_file():
            path = Path(parts["path"])
            table = parts.get("layerName") or None
            if table is None and path.suffix.lower() in (".gpkg", ".sqlite"):
                table = _table_at(path, parts.get("layerId") or 0)
            job.outputs.protect(str(path), table)
    return Source(features, layer, path, table, whole)


def _table_at(path: Path, index: int) -> str | None:
    with gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None and index < dataset.GetLayerCount():
            return dataset.GetLayer(index).GetName()
    return None
