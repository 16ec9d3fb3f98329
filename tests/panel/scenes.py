"""A synthetic site, in its own grid and on the map."""

import numpy as np
from harness import layer_of, points
from osgeo import gdal
from pyproj import Transformer
from qgis.core import QgsFillSymbol, QgsRasterLayer, QgsVectorLayer

UTM = "EPSG:25832"
CORNERS = np.array([(10.0, 10), (190, 20), (180, 140), (20, 130), (100, 75), (60, 40)])
BLOCK = np.array([(120.0, 90), (150, 90), (150, 115), (120, 115), (120, 90)])
RED = [255, 0, 0]
_TURN = 1.0003 * np.exp(0.5j)


def on_map(site, crs=UTM):
    moved = np.asarray(site, dtype=float) @ (1, 1j) * _TURN + (513000 + 5403000j)
    return reprojected(np.stack([moved.real, moved.imag], axis=-1), UTM, crs)


def reprojected(plan, start, end):
    if not end or start == end:
        return plan
    return np.stack(Transformer.from_crs(start, end, always_xy=True).transform(*plan.T), axis=-1)


def ring(corners):
    return "(" + ", ".join(f"{x!r} {y!r}" for x, y in np.asarray(corners).tolist()) + ")"


def named(layer, name):
    layer.setName(name)
    return layer


def base_map(crs=UTM):
    return named(points(on_map(CORNERS, crs), crs), "base")


def marks(crs=None):
    return named(points(CORNERS, crs), "marks")


def block(crs=None):
    layer = layer_of("Polygon", [f"Polygon({ring(BLOCK)})"], crs, use=["hall"])
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"color": "red", "outline_style": "no"}))
    return named(layer, "block")


def drawing(folder):
    """A DXF's three layers, as QGIS loads them."""
    import ezdxf

    document = ezdxf.new()
    space = document.modelspace()
    space.add_lwpolyline(CORNERS[:4].tolist())
    space.add_point(CORNERS[4].tolist())
    space.add_text("Hall", dxfattribs={"insert": CORNERS[5].tolist(), "height": 4})
    space.add_hatch(color=1).paths.add_polyline_path(BLOCK[:4].tolist())
    document.saveas(path := folder / "plan.dxf")
    kinds = ("Point", "LineString", "Polygon")
    return [QgsVectorLayer(f"{path}|layername=entities|geometrytype={k}", k, "ogr") for k in kinds]


def in_scan(site):
    """As QGIS shows the scan, which has two pixels to a unit."""
    return np.asarray(site) * 2 - (0, 300)


def scan(folder, control_points=()):
    bands = np.full((3, 300, 400), 230, np.uint8)
    bands[:, 70:120, 240:300] = np.reshape(RED, (3, 1, 1))
    dataset = gdal.GetDriverByName("GTiff").Create(str(path := folder / "scan.tif"), 400, 300, 3)
    dataset.WriteRaster(0, 0, 400, 300, bands.tobytes())
    if control_points:
        dataset.SetGCPs([gdal.GCP(*point) for point in control_points], "")
    del dataset
    return QgsRasterLayer(str(path), "scan")
