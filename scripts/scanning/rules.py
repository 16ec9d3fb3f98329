"""The QGIS plugin repository's rules for an upload. Run it through scripts/scan.

The rules are those of `validator.py` and `security_scanner.py` in qgis/QGIS-Plugins-Website. Its
administrators choose which of the scanners' tests are on, so all of them are on here.
"""

from __future__ import annotations

import configparser
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import urlparse

MAXIMUM_BYTES = 25_000_000
REQUIRED_FILES = ("__init__.py", "metadata.txt", "LICENSE")
REQUIRED_KEYS = ("name", "description", "about", "version", "qgisMinimumVersion", "author")
# The repository requires these too, but only the plugin's owner can give them.
URL_KEYS = ("repository", "tracker", "homepage")
OWNER_KEYS = ("email", *URL_KEYS)
FORBIDDEN_FOLDERS = {"__MACOSX", "__pycache__"}
PROGRAM_ENDINGS = {".bat", ".cmd", ".dll", ".dylib", ".exe", ".ps1", ".sh", ".so"}
EXECUTE_BITS = 0o111


def file_findings(archive: zipfile.ZipFile) -> Iterator[str]:
    """Yield what is wrong with the names, kinds and permissions of the files."""
    for entry in archive.infolist():
        name, path = entry.filename, PurePosixPath(entry.filename)
        if ".." in name or path.is_absolute():
            yield f"{name}: a name must not contain two dots in a row, or start with a slash."
        if ".pyc" in name or FORBIDDEN_FOLDERS.intersection(path.parts):
            yield f"{name}: compiled Python and macOS's resource folders are forbidden."
        if any(part.startswith(".") for part in path.parts):
            yield f"{name}: the file or its folder is hidden."
        if path.suffix.lower() in PROGRAM_ENDINGS:
            yield f"{name}: programs, libraries and shell scripts are forbidden."
        if not entry.is_dir() and (entry.external_attr >> 16) & EXECUTE_BITS:
            yield f"{name}: the file is executable."


def layout_findings(archive: zipfile.ZipFile) -> Iterator[str]:
    """Yield what is wrong with the zip as a whole, and with its metadata."""
    if Path(archive.filename or "").stat().st_size > MAXIMUM_BYTES:
        yield f"The zip is larger than {MAXIMUM_BYTES:,} bytes."
    names = archive.namelist()
    folders = sorted({name.partition("/")[0] for name in names})
    if len(folders) != 1 or not re.fullmatch(r"[A-Za-z]\w+", folders[0], re.ASCII):
        yield f"The zip must hold one folder whose name is an identifier, not {folders}."
        return
    files = {name.partition("/")[2] for name in names}
    yield from (f"{file} is missing." for file in REQUIRED_FILES if file not in files)
    if "metadata.txt" in files:
        yield from metadata_findings(archive.read(f"{folders[0]}/metadata.txt"), files)


def metadata_findings(content: bytes, files: set[str]) -> Iterator[str]:
    # As in the repository, keys are case-sensitive and a lone percent sign is an error.
    parser = configparser.ConfigParser()
    parser.optionxform = str
    try:
        parser.read_string(content.decode("utf-8"))
        values = dict(parser.items("general"))
    except (configparser.Error, UnicodeDecodeError) as error:
        yield f"metadata.txt cannot be read: {error}"
        return
    yield from (f"metadata.txt lacks {key}." for key in REQUIRED_KEYS if not values.get(key))
    if "/" in values.get("author", ""):
        yield "metadata.txt: the author must not contain a slash."
    if "icon" in values and values["icon"].removeprefix("./") not in files:
        yield "metadata.txt: the icon is not in the zip."
    if "supportsQt6" in values:
        yield "metadata.txt: supportsQt6 is deprecated."
    if "email" in values and not re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", values["email"]):
        yield "metadata.txt: email is not an e-mail address."
    for key in URL_KEYS:
        if key in values and not all(urlparse(values[key])[:2]):
            yield f"metadata.txt: {key} is not a URL."
    if missing := [key for key in OWNER_KEYS if key not in values]:
        print(f"Before an upload, the owner must add to metadata.txt: {', '.join(missing)}.")


def scanner_report(folder: str, module: str, *arguments: str) -> dict:
    """Run a scanner and parse its report. The exit code is ignored: detect-secrets gives 0."""
    command = [sys.executable, "-m", module, *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    try:
        return json.loads(done.stdout)
    except ValueError:
        sys.exit(f"{module} gave no report:\n{done.stdout}{done.stderr}")


def bandit_findings(folder: str) -> Iterator[str]:
    report = scanner_report(folder, "bandit", "--recursive", ".", "--format", "json", "--quiet")
    for error in report["errors"]:
        yield f"{error['filename']}: Bandit cannot read it: {error['reason']}"
    for found in report["results"]:
        location = f"{found['filename']}:{found['line_number']}"
        yield f"{location}: Bandit {found['test_id']}: {found['issue_text']}"


def secret_findings(folder: str) -> Iterator[str]:
    # Verifying would send each candidate to the service that it seems to belong to.
    options = ("--all-files", "--no-verify", "--exclude-files", r"metadata\.txt")
    report = scanner_report(folder, "detect_secrets", "scan", *options, ".")
    for name, secrets in report["results"].items():
        for found in secrets:
            yield f"{name}:{found['line_number']}: detect-secrets: {found['type']}"


def main(path: str) -> int:
    with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory() as folder:
        findings = [*layout_findings(archive), *file_findings(archive)]
        archive.extractall(folder)
        findings += [*bandit_findings(folder), *secret_findings(folder)]
        summary = f"{Path(path).name}: {len(archive.namelist())} files, findings: {len(findings)}"
    print(*findings, summary, sep="\n")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
