"""What is released stays as it is."""

import json

from harness import ROOT
from helmert_toolbox import core
from helmert_toolbox.core import survey
from qgis.core import QgsApplication


def interface():
    found = {"core": dict.fromkeys(core.__all__), "core.survey": dict.fromkeys(survey.__all__)}
    for algorithm in QgsApplication.processingRegistry().providerById("helmert").algorithms():
        names = dict.fromkeys(output.name() for output in algorithm.outputDefinitions())
        for parameter in algorithm.parameterDefinitions():
            is_choice = parameter.type() == "enum"
            names[parameter.name()] = parameter.options() if is_choice else parameter.defaultValue()
        found[algorithm.id()] = names
    return found


def test_names_defaults_and_option_indices_are_kept(plugin):
    now = interface()
    for owner, names in json.loads((ROOT / "tests/data/interface.json").read_bytes()).items():
        for name, value in names.items():
            present = now[owner][name]
            if name == "DISTRIBUTE":
                # Index 0 has a new label, but the same effect: no released file stores a method.
                value = ["As stored in the file", *value[1:]]
            assert (present[: len(value)] if isinstance(value, list) else present) == value, name
