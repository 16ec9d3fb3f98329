"""Which packages ezdxf needs beside those of QGIS, where they go, and the command to get them."""

from __future__ import annotations

import importlib
import importlib.machinery
import importlib.metadata
import importlib.util
import re
import sys
import sysconfig
from pathlib import Path

from qgis.core import QgsApplication

from ..messages.language import tr
from .interpreter import proxy_url, shell_command

# The releases of ezdxf that may be installed, the preferred one first. Each has the modules that
# it imports, with their oldest suitable versions. The last one suits every supported QGIS.
_RELEASES: dict[str, dict[str, tuple[int, ...]]] = {
    "ezdxf~=1.4.0": {
        "numpy": (1, 21),
        "pyparsing": (3, 0),
        "typing_extensions": (4, 6),
        "fontTools": (),
    },
    "ezdxf~=1.0.3": {"pyparsing": (), "typing_extensions": ()},
}


def package_folder() -> Path:
    """Name the folder in the QGIS profile into which ezdxf is installed.

    Returns
    -------
    Path
        A folder for this Python version and platform, because compiled packages suit only one.
    """
    build = f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}"
    return Path(QgsApplication.qgisSettingsDirPath()).absolute() / "helmert_packages" / build


def qgis_path() -> list[str]:
    """List where QGIS finds its own modules.

    Returns
    -------
    list[str]
        The module search path without the profile's package folder.
    """
    folder = str(package_folder())
    return [entry for entry in sys.path if entry != folder]


def use_package_folder() -> None:
    """Put the folder last on the search path, so that it hides nothing that QGIS has."""
    folder = package_folder()
    if folder.is_dir() and str(folder) not in sys.path:
        sys.path.append(str(folder))
    importlib.invalidate_caches()


def location_in_qgis(module: str) -> str | None:
    """Find a module that QGIS has outside the profile's package folder.

    Parameters
    ----------
    module : str
        The name of a top-level module.

    Returns
    -------
    str or None
        Its file, or None if QGIS lacks it.
    """
    found = importlib.machinery.PathFinder.find_spec(module, qgis_path())
    return found.origin if found else None


def _version_in_qgis(module: str) -> tuple[int, ...]:
    """Return a package's major and minor version. An unknown one is empty, and counts as oldest."""
    for distribution in importlib.metadata.distributions(name=module, path=qgis_path()):
        return tuple(int(part) for part in re.findall(r"\d+", distribution.version or "")[:2])
    return ()


def requirements() -> list[str]:
    """Choose the newest ezdxf that suits QGIS's packages.

    Returns
    -------
    list[str]
        Requirements for pip: that release, and those of its dependencies that QGIS lacks.
    """
    for release, needs in _RELEASES.items():
        present = [module for module in needs if location_in_qgis(module)]
        if all(_version_in_qgis(module) >= needs[module] for module in present):
            lacking = [module for module in needs if module not in (*present, "numpy")]
            return [release, *(module.lower() for module in lacking)]
    raise AssertionError("The last release has no conditions.")


def pip_arguments(target: Path) -> list[str]:
    """Build the interpreter's arguments that install the `requirements`.

    With a target folder, pip also works on an "externally managed" Python. It then ignores what is
    installed, so it must not follow dependencies, or it would fetch another numpy.

    Parameters
    ----------
    target : Path
        The folder to install into.

    Returns
    -------
    list[str]
        The arguments, starting with "-m pip".
    """
    options = ["--no-deps", "--only-binary", ":all:", "--no-user", "--upgrade"]
    return ["-m", "pip", "install", *requirements(), *options, "--target", str(target)]


def manual_instructions() -> str:
    """Tell the user how to install ezdxf by hand.

    Returns
    -------
    str
        A translated sentence, and the command on a line of its own.
    """
    proxy = proxy_url(with_login=False)
    command = shell_command(pip_arguments(package_folder()) + (["--proxy", proxy] if proxy else []))
    if importlib.util.find_spec("pip") is None:
        command = f"{_command_for_pip()} && {command}"
    if sys.platform == "win32":
        sentence = tr("To install ezdxf yourself, run this in the OSGeo4W Shell:")
    else:
        sentence = tr("To install ezdxf yourself, run this in a terminal:")
    return f"{sentence}\n{command}"


def _command_for_pip() -> str:
    """Return the command that installs pip itself."""
    # Debian and Ubuntu disable ensurepip for the system's Python.
    if "/usr/lib/python3/dist-packages" in sys.path:
        return "sudo apt install python3-pip"
    return shell_command(["-m", "ensurepip", "--user"])
