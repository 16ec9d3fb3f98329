"""A local folder of wheels for pip, and a QGIS that lacks ezdxf."""

import os
import sys
import tempfile
import zipfile
from pathlib import Path

from qgis.core import QgsApplication


def write_wheel(folder, name, version, files, *requirements):
    info, path = f"{name}-{version}.dist-info", folder / f"{name}-{version}-py3-none-any.whl"
    metadata = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
    metadata += [f"Requires-Dist: {each}" for each in requirements]
    with zipfile.ZipFile(path, "w") as wheel:
        for file, content in files.items():
            wheel.writestr(file, content)
        wheel.writestr(f"{info}/METADATA", "\n".join(metadata))
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{info}/RECORD", "")
    return path


def local_index(tmp_path, monkeypatch):
    """Returns the empty folder that is pip's only source. QGIS has no ezdxf, and a new profile."""
    wheels, profile = tmp_path / "wheels", tmp_path / "Zoë's profile"
    for folder in (wheels, profile):
        folder.mkdir()
    for name in list(os.environ):
        if name.startswith("PIP_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    settings = {"CONFIG_FILE": os.devnull, "NO_INDEX": "1", "FIND_LINKS": wheels.as_uri()}
    for name, value in settings.items():
        monkeypatch.setenv(f"PIP_{name}", value)
    monkeypatch.setattr(QgsApplication, "qgisSettingsDirPath", lambda: str(profile))
    monkeypatch.setattr(sys, "path", [_without_ezdxf(entry, tmp_path) for entry in sys.path])
    return wheels


def _without_ezdxf(entry, tmp_path):
    """A folder of the search path, or else one of links to all else that it holds."""
    if not Path(entry, "ezdxf").is_dir():
        return entry
    copy = Path(tempfile.mkdtemp(dir=tmp_path))
    for item in Path(entry).iterdir():
        if not item.name.startswith("ezdxf"):
            (copy / item.name).symlink_to(item)
    return str(copy)
