"""Installing ezdxf with the real pip, from synthetic wheels in a local folder."""

import socket
import subprocess
import sys
import threading
import zipfile

import pytest
from harness import Feedback
from helmert_toolbox.gis.installer import installation, interpreter, packages
from helmert_toolbox.gis.log import Log
from qgis.core import QgsNetworkAccessManager, QgsProcessingException
from qgis.PyQt.QtNetwork import QNetworkProxy
from wheels import local_index, write_wheel

EZDXF = {"ezdxf/__init__.py": "", "ezdxf/bbox.py": "import numpy", "ezdxf/acis/api.py": ""}


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    """An empty folder that is pip's only source. The user accepts every offer."""
    monkeypatch.setattr(installation, "presenters", [lambda o: setattr(o, "accepted", True)])
    return local_index(tmp_path, monkeypatch)


def publish(wheels, files=EZDXF):
    for version in ("1.0.3", "1.4.2"):
        write_wheel(wheels, "ezdxf", version, files, "numpy")
    for name in ("numpy", "pyparsing", "typing_extensions", "fonttools"):
        write_wheel(wheels, name, "99", {f"{name}.py": ""})


def install(feedback=None):
    return installation.install_if_accepted(Log(feedback or Feedback()))


def failure(feedback=None):
    with pytest.raises(QgsProcessingException) as caught:
        install(feedback)
    assert not list(packages.package_folder().parent.glob("*"))
    return str(caught.value)


def test_it_replaces_a_damaged_copy_and_comes_last_without_numpy(wheels):
    publish(wheels)
    folder = packages.package_folder()
    (folder / "damaged").mkdir(parents=True)
    assert install()
    assert list(folder.parent.iterdir()) == [folder] and (folder / "ezdxf/bbox.py").exists()
    assert not [*folder.glob("numpy*"), *folder.glob("damaged")]
    assert "{}{}".format(*sys.version_info) in folder.name
    packages.use_package_folder()
    assert sys.path[-1] == str(folder)


def test_the_printed_command_works_as_printed(wheels):
    publish(wheels)
    subprocess.run(packages.manual_instructions().splitlines()[-1], shell=True, check=True)
    assert (packages.package_folder() / "ezdxf/bbox.py").exists()
    assert not list(packages.package_folder().glob("numpy*"))


def test_a_package_that_cannot_be_imported_is_not_installed(wheels):
    publish(wheels, {**EZDXF, "ezdxf/bbox.py": "from numpy import of_the_future"})
    assert "of_the_future" in failure()


def test_without_pip_the_command_installs_it_first(wheels, tmp_path, monkeypatch):
    program = tmp_path / "python"
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" -I -S "$@"\n')
    program.chmod(0o755)
    monkeypatch.setattr(interpreter, "python_program", lambda: str(program))
    monkeypatch.setitem(sys.modules, "pip", None)
    message = failure()
    assert "has no pip" in message and f" && {program} -m pip install ezdxf" in message
    program.unlink()
    assert f"Running pip failed: {program}" in failure()


def test_a_folder_that_cannot_be_written_is_named(wheels):
    parent = packages.package_folder().parent
    parent.touch()
    with pytest.raises(QgsProcessingException, match="cannot be written") as caught:
        install()
    assert str(parent) in str(caught.value) and "pip install ezdxf" in str(caught.value)


@pytest.fixture
def proxy(wheels, monkeypatch):
    """A listening socket that QGIS's options name as the proxy, and pip's as the index."""
    manager = QgsNetworkAccessManager.instance()
    before = manager.fallbackProxy(), manager.excludeList(), manager.noProxyList()
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        host, port = server.getsockname()
        monkeypatch.delenv("PIP_NO_INDEX")
        monkeypatch.setenv("PIP_INDEX_URL", f"http://{host}:{port}/simple")
        monkeypatch.setenv("PIP_RETRIES", "1")
        setting = QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, host, port, "me", "p@ss")
        manager.setFallbackProxyAndExcludes(setting, [], [])
        yield server
    manager.setFallbackProxyAndExcludes(*before)


def test_a_broken_connection_through_qgiss_proxy_is_explained(proxy):
    requests = []

    def hang_up():
        for _ in range(2):
            with proxy.accept()[0] as connection:
                requests.append(connection.recv(9999))

    threading.Thread(target=hang_up, daemon=True).start()
    message = failure()
    assert "cannot be reached" in message
    assert message.endswith("--proxy http://{}:{}".format(*proxy.getsockname()))
    # Only a request to a proxy has the whole URL. The login is "me:p@ss" in Base64.
    assert requests[0].startswith(b"GET http://") and b"Basic bWU6cEBzcw==" in requests[0]


def test_cancelling_ends_a_download_that_hangs(proxy):
    feedback, connections = Feedback(), []

    def cancel():
        connections.append(proxy.accept()[0])
        feedback.cancel()

    threading.Thread(target=cancel, daemon=True).start()
    assert "Cancelled" in failure(feedback)
    with connections[0] as connection:
        connection.settimeout(10)
        while connection.recv(9999):
            pass  # The stream ends only if pip has ended.


def test_nothing_is_installed_without_consent_and_a_batch_asks_once(wheels, monkeypatch):
    offers, feedback = [], Feedback()

    def decline(offer):
        offers.append(offer)
        offer.accepted = False

    monkeypatch.setattr(installation, "presenters", [])
    assert not install()
    installation.presenters.append(decline)
    assert not install(feedback) and not install(feedback)
    assert len(offers) == 1 and not packages.package_folder().parent.exists()


@pytest.mark.parametrize(
    ("present", "expected"),
    [
        ({"numpy": "2.1"}, ["ezdxf~=1.4.0", "pyparsing", "typing_extensions", "fonttools"]),
        (
            {"numpy": "1.26", "pyparsing": "3.1", "typing_extensions": "4.12", "fontTools": "4.5"},
            ["ezdxf~=1.4.0"],
        ),
        ({"numpy": "1.20.1", "pyparsing": "3.0"}, ["ezdxf~=1.0.3", "typing_extensions"]),
        ({"numpy": "1.24", "typing_extensions": "4.4.0"}, ["ezdxf~=1.0.3", "pyparsing"]),
    ],
)
def test_the_release_suits_what_qgis_has(present, expected, tmp_path, monkeypatch):
    for name, version in present.items():
        with zipfile.ZipFile(write_wheel(tmp_path, name, version, {f"{name}.py": ""})) as wheel:
            wheel.extractall(tmp_path / "site")
    monkeypatch.setattr(packages, "qgis_path", lambda: [str(tmp_path / "site")])
    assert packages.requirements() == expected


@pytest.mark.parametrize(
    ("platform", "running", "prefix", "python"),
    [
        ("win32", "bin/qgis-ltr-bin.exe", "apps/Python312", "apps/Python312/python.exe"),
        ("darwin", "Contents/MacOS/QGIS", "elsewhere", "Contents/MacOS/bin/python3"),
        ("darwin", "Contents/MacOS/bin/qgis_process", "elsewhere", "Contents/MacOS/bin/python3"),
        ("darwin", "Contents/MacOS/QGIS", "Contents/Frameworks", "Contents/MacOS/python"),
        ("linux", "bin/qgis", ".", "bin/python{}.{}".format(*sys.version_info)),
    ],
)
def test_the_interpreter_is_not_qgis_itself(platform, running, prefix, python, tmp_path):
    root = tmp_path / "QGIS 3"
    for file in (running, python):
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        patch.setattr(sys, "executable", str(root / running))
        patch.setattr(sys, "prefix", str(root / prefix))
        command = interpreter.shell_command(["-m", "pip"])
    mark = '"' if platform == "win32" else "'"
    assert command == f"{mark}{root / python}{mark} -m pip"
