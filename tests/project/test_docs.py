import json
import re
import runpy
import shutil

import pytest
from harness import EXAMPLES, ROOT, SOURCES
from helmert_toolbox import core

PAGES = sorted(ROOT.glob("docs/**/*.md"))


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(kind):
    pages = [page for page in PAGES if kind in dict(blocks(page))]
    return pytest.mark.parametrize("page", pages, ids=[page.name for page in pages])


@pages_with("sh")
def test_the_commands_run_and_print_what_the_page_says(page, profile, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    for kind, content in blocks(page):
        if kind == "sh":
            done = profile.shell(content, tmp_path)
            assert done.returncode == 0, done.stderr
            # A geoid is named, and lies in PROJ's folders.
            for name in re.findall(r"(?<!GEOID)=(\w+\.[a-z]+)\s", content):
                assert (tmp_path / name).stat().st_size
        elif kind == "text":
            for line in content.splitlines():
                assert line in done.stdout


@pages_with("python")
def test_the_python_examples_hold(page):
    for kind, content in blocks(page):
        if kind == "python":
            exec(content, {})


def test_the_smallest_file_opens(tmp_path):
    content = dict(blocks(ROOT / "docs/reference/file-format.md"))["json"]
    (tmp_path / "small.json").write_text(content)
    matrix = core.read_record(str(tmp_path / "small.json")).transformation.matrix
    assert matrix.tolist() == json.loads(content)["matrix"]


def test_links_lead_somewhere_and_the_contents_list_every_page():
    for page in [*PAGES, ROOT / "README.md", EXAMPLES / "README.md"]:
        for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), (page, link)
    contents = (ROOT / "docs/README.md").read_text(encoding="utf-8")
    names = [page.relative_to(ROOT / "docs").as_posix() for page in PAGES]
    assert [name for name in names if f"({name})" not in contents] == ["README.md"]


def test_the_generated_pages_are_current(plugin):
    for name, made in runpy.run_path(str(ROOT / "scripts/reference"))["generated_pages"]().items():
        stored = (ROOT / "docs/reference" / name).read_text(encoding="utf-8")
        assert made == stored, "Run scripts/reference"


def test_the_screenshot_script_takes_every_picture_of_the_manual():
    script = (ROOT / "scripts/pictures/tutorials.py").read_text(encoding="utf-8")
    taken = set(re.findall(r'(?:run_dialog|show_map)\(\s*"([\w-]+)"', script))
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert taken == set(re.findall(r"images/([\w-]+)\.png", manual))
    assert taken == {path.stem for path in ROOT.glob("docs/images/*")}


def test_the_files_and_names_in_the_contributing_page_exist():
    page = (ROOT / "docs/contributing.md").read_text(encoding="utf-8")
    page = page.partition("## Uploading")[0]
    paths = re.findall(r"`((?:core|gis|algorithms|panel|tests|scripts|docs)/[\w./-]*)", page)
    assert len(paths) > 50
    assert [path for path in paths if not (ROOT / path).exists()] == []
    files = [*SOURCES, ROOT / "tests/reference.py", ROOT / "tests/conftest.py"]
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    names = re.findall(r"`(?:\w+\.)?([a-z]+_\w+|[A-Z][a-z]\w+)`", page)
    assert [name for name in names if not re.search(rf"\b{name}\b", source)] == []
