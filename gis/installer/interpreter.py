"""Finds and runs QGIS's Python as a separate program, and words the same call for a terminal."""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QProcess, QProcessEnvironment, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy

from ..log import Log

# A wait checks this often whether it is over, so that cancelling feels immediate.
_POLL_MILLISECONDS = 20
# No shell needs quotes around a word of these characters.
_PLAIN_WORD = re.compile(r"[\w/:-][\w/:.~=-]*", re.ASCII)
_PROXY_SCHEMES = {
    QNetworkProxy.ProxyType.HttpProxy: "http",
    QNetworkProxy.ProxyType.HttpCachingProxy: "http",
    QNetworkProxy.ProxyType.Socks5Proxy: "socks5h",
}


def python_program() -> str:
    """Find the interpreter that QGIS embeds.

    On Windows and macOS, `sys.executable` is QGIS itself, and running it opens another window.

    Returns
    -------
    str
        Its path, or its usual name if it is not found.
    """
    running = Path(sys.executable or "")
    prefixes = [Path(sys.prefix), Path(sys.base_prefix)]
    if sys.platform == "win32":
        name = "python.exe"
        candidates = [prefix / name for prefix in prefixes]
    else:
        name = f"python{sys.version_info.major}.{sys.version_info.minor}"
        # Newer macOS bundles have a script `python`, which sets up the interpreter beside it.
        bundles = [folder for folder in running.parents if folder.name == "MacOS"]
        candidates = [bundle / each for bundle in bundles for each in ("python", "bin/python3")]
        candidates += [prefix / "bin" / name for prefix in prefixes]
    if running.name.lower().startswith("python"):
        candidates.append(running)
    return next((str(path) for path in candidates if path.is_file()), name)


def shell_command(arguments: Sequence[str]) -> str:
    """Write the command that runs QGIS's Python in this platform's terminal.

    Parameters
    ----------
    arguments : Sequence[str]
        What follows the interpreter's name.

    Returns
    -------
    str
        The command, with quotes where they are needed.
    """
    words = [python_program(), *arguments]
    if application := os.environ.get("FLATPAK_ID"):
        words = ["flatpak", "run", f"--command={words[0]}", application, *arguments]
    in_quotes = '"{}"'.format if sys.platform == "win32" else shlex.quote
    return " ".join(word if _PLAIN_WORD.fullmatch(word) else in_quotes(word) for word in words)


def proxy_url(with_login: bool) -> str:
    """Read the proxy from QGIS's network options.

    Parameters
    ----------
    with_login : bool
        Whether to include the user name and the password.

    Returns
    -------
    str
        Its URL. This is empty if there is none, or if it is the system's, which pip finds itself.
    """
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    if proxy.type() not in _PROXY_SCHEMES or not proxy.hostName():
        return ""
    login = ""
    if with_login and proxy.user():
        login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@"
    return f"{_PROXY_SCHEMES[proxy.type()]}://{login}{proxy.hostName()}:{proxy.port()}"


def proxy_variables() -> dict[str, str]:
    """Express QGIS's proxy as environment variables.

    Unlike the arguments of a command, these are hidden from the computer's other users.

    Returns
    -------
    dict[str, str]
        The variables, or none if `proxy_url` is empty.
    """
    if not (url := proxy_url(with_login=True)):
        return {}
    manager = QgsNetworkAccessManager.instance()
    hosts = [QUrl.fromUserInput(address).host() for address in manager.noProxyList()]
    return {"http_proxy": url, "https_proxy": url, "no_proxy": ",".join(filter(None, hosts))}


def wait_until(log: Log, is_done: Callable[[], bool]) -> None:
    """Wait for a condition, while this thread goes on handling its events.

    Parameters
    ----------
    log : Log
        The run's log.
    is_done : callable
        Tests the condition.

    Raises
    ------
    QgsProcessingException
        If the run is cancelled.
    """
    loop, timer = QEventLoop(), QTimer()
    timer.timeout.connect(loop.quit)
    timer.start(_POLL_MILLISECONDS)
    try:
        while not is_done():
            log.checkpoint()
            loop.exec()
    finally:
        timer.stop()


def run_python(
    log: Log, arguments: Sequence[str], variables: Mapping[str, str]
) -> tuple[bool, str]:
    """Run QGIS's Python in a process of its own, which ends if the run is cancelled.

    Parameters
    ----------
    log : Log
        The run's log.
    arguments : sequence of str
        What follows the interpreter's name. No shell reads them.
    variables : mapping
        Environment variables to set in addition to QGIS's own.

    Returns
    -------
    succeeded : bool
        Whether it ended with the exit code 0.
    output : str
        All that it printed, or the reason why it did not start.
    """
    environment = QProcessEnvironment.systemEnvironment()
    for name, value in {**variables, "PYTHONIOENCODING": "utf-8"}.items():
        environment.insert(name, value)
    # On Windows, QProcess opens no console window for the child.
    process = QProcess()
    process.setProcessEnvironment(environment)
    process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
    # A prompt for a login must fail, since nobody could answer it.
    process.setStandardInputFile(QProcess.nullDevice())
    process.start(python_program(), list(arguments))
    if not process.waitForStarted():
        return False, f"{process.program()}: {process.errorString()}"
    try:
        wait_until(log, lambda: process.state() == QProcess.ProcessState.NotRunning)
    finally:
        process.kill()
        process.waitForFinished()
    succeeded = process.exitStatus() == QProcess.ExitStatus.NormalExit and not process.exitCode()
    return succeeded, bytes(process.readAll()).decode("utf-8", "replace")
