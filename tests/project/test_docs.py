import json
import re
import runpy
import shutil

import pytest
from harness import EXAMPLES, ROOT
from helmert_toolbox import core

PAGES = sorted(ROOT.glob("docs/*.md"))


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
            for name in re.findall(r"=(\w+\.[a-z]+)\s", content):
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
    content = dict(blocks(ROOT / "docs/file-format.md"))["json"]
    (tmp_path / "small.json").write_text(content)
    matrix = core.read_record(str(tmp_path / "small.json")).transformation.matrix
    assert matrix.tolist() == json.loads(content)["matrix"]


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in [*PAGES, ROOT / "README.md", EXAMPLES / "README.md"]:
        for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), (page, link)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES if f"(docs/{page.name})" not in readme] == []


def test_the_parameter_reference_is_current(plugin):
    made = runpy.run_path(str(ROOT / "scripts/reference"))["reference"]()
    assert made == (ROOT / "docs/parameters.md").read_text(encoding="utf-8"), (
        "Run scripts/reference"
    )
