import sys

import pytest
from desktop import Desktop
from scenes import CORNERS, UTM, base_map, block, marks, on_map


@pytest.fixture
def desk(plugin, monkeypatch):
    """The map shows the site's corners. An exception in a slot fails the test."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: raised.append(error))
    window = Desktop()
    window.set_crs(UTM)
    window.project.addMapLayer(base_map())
    window.look_at(on_map(CORNERS), room=2.2)
    yield window
    window.shut()
    if raised:
        raise raised[0]


@pytest.fixture
def fitted(desk):
    """With two layers to move, and four pairs."""
    desk.open(marks(), block())
    desk.pick(CORNERS[:4], on_map(CORNERS[:4]))
    return desk
