"""The rules of scripts/scan that need no scanner."""

import runpy
import zipfile

import pytest
from harness import ROOT

RULES = runpy.run_path(str(ROOT / "scripts/scanning/rules.py"))
METADATA = (ROOT / "metadata.txt").read_text(encoding="utf-8")


def findings(folder, changes, mode=0o644):
    files = {"__init__.py": "", "LICENSE": "", "icon.svg": "", "metadata.txt": METADATA, **changes}
    with zipfile.ZipFile(folder / "plugin.zip", "w") as archive:
        for name, content in files.items():
            if content is not None:
                entry = zipfile.ZipInfo(f"plugin/{name}")
                entry.external_attr = mode << 16
                archive.writestr(entry, content)
    with zipfile.ZipFile(folder / "plugin.zip") as archive:
        return [*RULES["layout_findings"](archive), *RULES["file_findings"](archive)]


def test_a_plain_plugin_passes_unless_its_files_are_executable(tmp_path):
    assert findings(tmp_path, {}) == []
    assert len(findings(tmp_path, {}, 0o755)) == 4


@pytest.mark.parametrize(
    ("changes", "phrase"),
    [
        ({"LICENSE": None}, "LICENSE is missing"),
        ({"icon.svg": None}, "icon"),
        ({"docs/.DS_Store": ""}, "hidden"),
        ({"a.pyc": ""}, "compiled"),
        ({"a..md": ""}, "two dots"),
        ({"run.BAT": ""}, "shell scripts"),
        ({"big.txt": 25_000_001 * b"0"}, "larger"),
        ({"metadata.txt": METADATA.replace("about=", "About=")}, "lacks about"),
        ({"metadata.txt": METADATA + "changelog=5% faster"}, "cannot be read"),
        ({"metadata.txt": METADATA.replace("author=", "author=a/")}, "slash"),
    ],
)
def test_each_fault_is_found(tmp_path, changes, phrase):
    (finding,) = findings(tmp_path, changes)
    assert phrase in finding
