"""The released classes and functions of `core` keep their attributes and their arguments.

core-interface.json lists, for each public name, the arguments of each of its members. The member
with the empty name is the function itself, or the class's constructor.
"""

import inspect
import json

from harness import ROOT
from helmert_toolbox import core
from helmert_toolbox.core import survey

RELEASED = json.loads((ROOT / "tests/data/core-interface.json").read_bytes())


def test_members_and_arguments_are_kept():
    for name, members in RELEASED.items():
        package, _, own_name = name.rpartition(".")
        owner = getattr(survey if package else core, own_name)
        for member, arguments in members.items():
            if member in getattr(owner, "__dataclass_fields__", ()):
                continue
            item = getattr(owner, member) if member else owner
            if arguments:
                present = list(inspect.signature(item).parameters)
                assert present[: len(arguments)] == arguments, (name, member)
