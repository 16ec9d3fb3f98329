"""Every public name is documented in the NumPy style, and no two public classes share a name."""

import ast
import collections
import re

from harness import ROOT, SOURCES

PROPERTY_DECORATORS = ("property", "cached_property")


def public_definitions(tree):
    """Yields each public function, class and method, with the class that holds it."""
    for node in tree.body:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and not node.name.startswith("_"):
            yield node, None
            for member in node.body if isinstance(node, ast.ClassDef) else ():
                if isinstance(member, ast.FunctionDef) and not member.name.startswith("_"):
                    yield member, node


def docstring_faults(node, owner):
    text = ast.get_docstring(node)
    if not text:
        yield "no docstring"
    if not text or isinstance(node, ast.ClassDef):
        return
    is_property = any(
        ast.unparse(decorator) in PROPERTY_DECORATORS or ast.unparse(decorator).endswith(".setter")
        for decorator in node.decorator_list
    )
    # A method of a subclass may override one whose base class documents the parameters.
    may_override = owner is not None and owner.bases and "Parameters\n" not in text
    if is_property or may_override:
        return
    arguments = [item.arg for item in ast.walk(node.args) if isinstance(item, ast.arg)]
    listed = " ".join(re.findall(r"^\S[^:\n]*", text.partition("Parameters\n---")[2], re.M))
    for name in arguments:
        if name not in ("self", "cls") and not re.search(rf"\b{name}\b", listed):
            yield f"{name} is not under Parameters"
    returns_value = node.returns is not None and ast.unparse(node.returns) not in (
        "None",
        "NoReturn",
        "Iterator[None]",
    )
    if returns_value and not re.search(r"^(Returns|Yields)\n---", text, re.M):
        yield "no Returns"


def faults_in(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    if not ast.get_docstring(tree):
        yield f"{path.relative_to(ROOT)}: no docstring"
    for node, owner in public_definitions(tree):
        for fault in docstring_faults(node, owner):
            yield f"{path.relative_to(ROOT)}:{node.lineno}: {node.name}: {fault}"


def test_public_names_have_docstrings_with_parameters_and_returns():
    assert [fault for path in SOURCES for fault in faults_in(path)] == []


def test_no_two_public_classes_share_a_name():
    counts = collections.Counter(
        node.name
        for path in SOURCES
        for node, _ in public_definitions(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in counts.items() if count > 1] == []
