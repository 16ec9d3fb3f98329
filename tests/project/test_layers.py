"""Each layer imports only from those below it, and no two folders import each other."""

import ast
import graphlib
import sys

from harness import ROOT, SOURCES

LAYERS = ["core", "gis", "algorithms", "panel"]


def imports(path):
    """The package's folders, and the outside packages, that a file imports from."""
    folders, outside = set(), set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for name in node.names:
                folders.add(
                    next(p for p in (module / name.name, module, module.parent) if p.is_dir())
                )
        elif isinstance(node, ast.ImportFrom):
            outside.add(node.module.partition(".")[0])
        elif isinstance(node, ast.Import):
            outside |= {name.name.partition(".")[0] for name in node.names}
    return folders, outside


def layer(path):
    return LAYERS.index(path.relative_to(ROOT).parts[0])


def test_a_layer_imports_only_from_those_below():
    for path in SOURCES:
        assert max(map(layer, imports(path)[0]), default=0) <= layer(path), path


def test_folders_form_no_circle():
    graph = {}
    for path in SOURCES:
        graph.setdefault(path.parent, set()).update(imports(path)[0] - {path.parent})
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(graph)


def test_only_what_qgis_ships_is_imported_and_in_core_only_numpy():
    for path in SOURCES:
        allowed = {"numpy", "qgis", "osgeo", "pyproj"} if layer(path) else {"numpy"}
        allowed |= {"ezdxf"} if path.parent == ROOT / "gis/moving/drawings" else set()
        assert imports(path)[1] - sys.stdlib_module_names <= allowed, path


def test_a_folder_says_what_belongs_in_it():
    for folder in {path.parent for path in SOURCES}:
        text = (folder / "__init__.py").read_text(encoding="utf-8")
        assert ast.get_docstring(ast.parse(text)), folder
