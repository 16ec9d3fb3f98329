"""Builds the `qgis_process` command that repeats a run, for the report."""

from __future__ import annotations

import os
import shlex
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProcessingParameterFeatureSource, QgsProviderRegistry

from ...gis.inputs.list_files import ListFile
from ...gis.report.page import CommandLine
from .job import Job

# A temporary output gets a file name in the command. Those not listed here are GeoPackages.
_DEFAULT_ENDINGS = {"OUTPUT": ".json", "REPORT": ".html"}


def command_line(job: Job) -> CommandLine:
    """Write a run's parameters as a command. Those with default values are left out.

    Parameters
    ----------
    job : Job
        The run.

    Returns
    -------
    CommandLine
        The command, and whether it repeats the run exactly. It does not if an input is a memory
        layer, a selection or has unsaved edits.
    """
    words, faithful = ["qgis_process", "run", job.algorithm.id(), "--"], True
    for definition in job.algorithm.parameterDefinitions():
        name, value = definition.name(), job.value(definition.name())
        if value is None or value == definition.defaultValue():
            continue
        if definition.isDestination():
            destination = job.optional_sink(name)
            is_file = destination is not None and destination.path is not None
            text = name.lower() + _DEFAULT_ENDINGS.get(name, ".gpkg")
            if destination and is_file:
                text = destination.text if destination.table else str(destination.path)
        elif definition.type() == "file":
            # A geoid may be given by the name of a grid in PROJ's folders.
            text = job.text(name)
            text = os.path.abspath(text) if os.path.exists(text) else text
        elif isinstance(definition, QgsProcessingParameterFeatureSource):
            text, whole = _layer_text(job, name)
            faithful &= whole
        elif definition.type() == "crs":
            system = job.crs(name)
            text = "" if system is None else system.authid or f"WKT:{system.wkt}"
        else:
            text = str(value).lower() if isinstance(value, bool) else job.text(name)
        words += [f"{name}={text}"] if text else []
    return CommandLine(" ".join(map(_shell_quote, words)), faithful)


def _shell_quote(word: str) -> str:
    """Quote an argument for this platform's shell, if it needs that."""
    if os.name != "nt":
        return shlex.quote(word)
    return word if shlex.quote(word) == word else '"{}"'.format(word.replace('"', '""'))


def _layer_text(job: Job, name: str) -> tuple[str, bool]:
    """Return a layer parameter's value for the command, and whether it gives the same features."""
    value = job.value(name)
    if isinstance(value, str) and (file := ListFile.of(value)).exists:
        return os.path.abspath(file.path) + value.removeprefix(file.path), True
    layer, whole = job.layer(name)
    if layer is None or layer.providerType() == "memory":
        return f"{name.lower()}.gpkg", False
    provider, source = layer.providerType(), QgsDataSourceUri.removePassword(layer.source())
    path = QgsProviderRegistry.instance().decodeUri(provider, source).get("path") or ""
    if provider != "ogr":
        source = f"{provider}://{source}"
    elif Path(path).is_file():
        source = source.replace(path, os.path.abspath(path), 1)
    return source, whole and not layer.isModified()
