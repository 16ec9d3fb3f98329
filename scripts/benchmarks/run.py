"""Runs the benchmarks that are named on the command line, or all. Start it by scripts/benchmark."""

import os
import sys
import tempfile
from pathlib import Path


def main() -> int:
    # These imports are late, because the processes that measure memory import this file, and QGIS
    # would count towards their memory.
    import layers
    import lists
    import matching
    import measuring
    import numerics
    import numpy
    import rasters
    from osgeo import gdal
    from qgis.core import Qgis

    import panel

    print(f"QGIS {Qgis.version()}, GDAL {gdal.__version__}, numpy {numpy.__version__}")
    on_arrays = {"fit": numerics.fit, "estimate": numerics.estimate, "survey": numerics.shapes}
    on_arrays |= {"match": matching.speed, "scenes": matching.rates}
    on_files = {"scaling": layers.scaling, "apply": layers.apply, "memory": layers.memory}
    on_files |= {"warp": rasters.warping, "largescan": rasters.large_scan}
    on_files["lists"] = lists.reading
    on_files["panel"] = panel.answering
    for name in sys.argv[1:] or [*on_arrays, *on_files]:
        if name in on_arrays:
            on_arrays[name]()
        elif name in on_files:
            with tempfile.TemporaryDirectory() as folder:
                on_files[name](Path(folder))
        else:
            print(f"There is no benchmark {name}. Choose from:", *on_arrays, *on_files, flush=True)
            return 2
    return 1 if measuring.missed else 0


if __name__ == "__main__":
    # Python's normal shutdown is skipped, because QGIS can crash if its objects are freed out of
    # order.
    os._exit(main())
