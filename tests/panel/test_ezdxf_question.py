"""The offer to install ezdxf. The wheel is the installed ezdxf, packed again."""

import sys
from pathlib import Path

import ezdxf
import pytest
from desktop import settle
from harness import Feedback, refused, transformation_file, vertices
from helmert_toolbox.gis.installer import packages
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QMessageBox
from scenes import CORNERS, UTM, drawing, on_map
from wheels import local_index, write_wheel


def ezdxf_modules():
    prefixes = ("ezdxf", "helmert_toolbox.gis.moving.drawings.")
    return [name for name in sys.modules if name.startswith(prefixes)]


@pytest.fixture
def wheels(desk, tmp_path, monkeypatch):
    """The panel is ready to move a drawing, and ezdxf is missing."""
    desk.open(*drawing(tmp_path))
    desk.give(CORNERS, on_map(CORNERS), UTM)
    for name in ezdxf_modules():
        monkeypatch.delitem(sys.modules, name)
    yield local_index(tmp_path, monkeypatch)
    for name in ezdxf_modules():
        del sys.modules[name]


def when_asked(desk, action):
    """Calls `action` with the message box when it appears. Returns a list for its text."""
    texts, timer = [], QTimer(desk)

    def look():
        if box := desk.findChild(QMessageBox, "helmertEzdxfQuestion"):
            timer.stop()
            texts.append(box.text())
            action(box)

    timer.timeout.connect(look)
    timer.start(5)
    return texts


def press(label):
    return lambda box: next(each for each in box.buttons() if each.text() == label).click()


def test_one_click_installs_it_and_the_drawing_is_moved(desk, wheels, tmp_path, monkeypatch):
    root = Path(ezdxf.__file__).parent
    sources = [path for path in root.rglob("*") if path.suffix in (".py", ".json")]
    files = {str(path.relative_to(root.parent)): path.read_bytes() for path in sources}
    release, *others = packages.requirements()
    write_wheel(wheels, "ezdxf", release.partition("~=")[2], files)
    for name in others:
        write_wheel(wheels, name, "99", {})
    # Compiling all of ezdxf would take seconds.
    monkeypatch.setenv("PIP_COMPILE", "0")
    texts = when_asked(desk, press("Install"))
    layers = desk.apply(tmp_path / "moved.dxf")
    assert vertices(layers["LineString"]) == pytest.approx(on_map(CORNERS[:4]), abs=1e-6)
    assert "PyPI" in texts[0] and str(packages.package_folder()) in texts[0]
    assert Path(sys.modules["ezdxf"].__file__).is_relative_to(packages.package_folder())


def test_declining_gives_the_command_also_on_the_gui_thread(desk, wheels, tmp_path):
    texts = when_asked(desk, press("Not now"))
    given = {"INPUT": tmp_path / "plan.dxf", "OUTPUT": tmp_path / "moved.dxf"}
    shift = transformation_file(tmp_path, [[1, 0], [0, 1]], [5, 5])
    refused("applydataset", "pip install ezdxf", **given, TRANSFORMATION=shift)
    assert texts and not given["OUTPUT"].exists()
    assert not packages.package_folder().parent.exists()


def test_the_panel_shows_the_command_on_a_line_of_its_own(desk, wheels, tmp_path):
    when_asked(desk, press("Install"))
    assert not desk.apply(tmp_path / "moved.dxf")
    command = packages.manual_instructions().splitlines()[-1]
    assert desk.panel.form.message.text().endswith(f"<br>{command}")


def test_a_model_asks_too(desk, wheels, tmp_path):
    shift = transformation_file(tmp_path, [[1, 0], [0, 1]], [5, 5])
    given = {"INPUT": "plan.dxf", "TRANSFORMATION": shift.name, "OUTPUT": "moved.dxf"}
    step = QgsProcessingModelChildAlgorithm("helmert:applydataset")
    for name, file in given.items():
        value = QgsProcessingModelChildParameterSource.fromStaticValue(str(tmp_path / file))
        step.addParameterSources(name, [value])
    model, feedback = QgsProcessingModelAlgorithm("model"), Feedback()
    model.addChildAlgorithm(step)
    texts = when_asked(desk, press("Install"))
    # The folder of wheels is empty.
    assert not model.run({}, QgsProcessingContext(), feedback)[1]
    assert texts and "ezdxf was not installed" in "".join(feedback.errors)


def test_cancelling_the_run_withdraws_the_question(desk, wheels, tmp_path):
    when_asked(desk, lambda box: desk.panel.background.task.stop())
    assert not desk.apply(tmp_path / "moved.dxf")
    assert "Cancelled" in desk.message
    settle(lambda: desk.findChild(QMessageBox) is None)


def test_an_unusable_ezdxf_of_qgis_is_named_since_another_would_not_help(desk, wheels, tmp_path):
    (tmp_path / "site/ezdxf").mkdir(parents=True)
    (tmp_path / "site/ezdxf/__init__.py").touch()
    sys.path.append(str(tmp_path / "site"))
    assert not desk.apply(tmp_path / "moved.dxf")
    assert "Update or remove it" in desk.message and "site/ezdxf" in desk.message
