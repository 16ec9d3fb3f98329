"""Each storey imports only from those below it, and no two folders import each other."""

import ast
import graphlib
import sys

from harness import ROOT, SOURCES

STOREYS = ["core", "gis", "algorithms", "panel"]
FULL_FOLDER = 14


def imports(path):
    """The package's folders, and the outside packages, that a file imports from."""
    folders, outside = set(), set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            place = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for name in node.names:
                folders.add(next(p for p in (place / name.name, place, place.parent) if p.is_dir()))
        elif isinstance(node, ast.ImportFrom):
            outside.add(node.module.partition(".")[0])
        elif isinstance(node, ast.Import):
            outside |= {name.name.partition(".")[0] for name in node.names}
    return folders, outside


def storey(path):
    return STOREYS.index(path.relative_to(ROOT).parts[0])


def test_a_storey_imports_only_from_those_below():
    for path in SOURCES:
        assert max(map(storey, imports(path)[0]), default=0) <= storey(path), path


def test_folders_form_no_circle():
    graph = {}
    for path in SOURCES:
        graph.setdefault(path.parent, set()).update(imports(path)[0] - {path.parent})
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(graph)


def test_only_what_qgis_ships_is_imported_and_in_core_only_numpy():
    for path in SOURCES:
        allowed = {"numpy", "qgis", "osgeo", "pyproj"} if storey(path) else {"numpy"}
        allowed |= {"ezdxf"} if path.parent == ROOT / "gis/moving/drawings" else set()
        assert imports(path)[1] - sys.stdlib_module_names <= allowed, path


def test_a_folder_says_its_job_in_a_line_and_is_not_overfull():
    for folder in {path.parent for path in SOURCES}:
        said = ast.get_docstring(ast.parse((folder / "__init__.py").read_text(encoding="utf-8")))
        assert said and "\n" not in said, folder
        assert len(list(folder.glob("[!_]*.py"))) <= FULL_FOLDER, folder
