"""Builds the manual's API reference from the NumPy-style docstrings of `core`."""

import inspect
import re
from enum import Enum
from functools import cached_property
from typing import get_args

HEAD = """# Python API

`scripts/reference` generates this page from the docstrings. It covers all public names, which are
those in `core.__all__` and `core.survey.__all__`. [Use Python](../how-to/python.md) has examples.
"""
SECTION = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.M)
# The entries of these sections each have a name and a type, and then an indented description.
TABLES = ("Parameters", "Attributes", "Returns", "Yields", "Raises")
SIGNATURE_WIDTH = 96


def api_reference():
    """Returns the page as Markdown."""
    from helmert_toolbox import core
    from helmert_toolbox.core import survey

    blocks = [HEAD.strip()]
    for prefix, module in (("core", core), ("survey", survey)):
        blocks.append(f"## `{module.__name__}`")
        items = {name: getattr(module, name) for name in module.__all__}
        for name in sorted(items, key=lambda name: (inspect.isclass(items[name]), name)):
            blocks += [f"### `{prefix}.{name}`", *describe(name, items[name])]
    return "\n\n".join(blocks) + "\n"


def describe(name, item):
    """Returns the blocks of Markdown for a function, a class or a union of classes."""
    if alternatives := get_args(item):
        names = ", ".join(f"`{each.__name__}`" for each in alternatives)
        return [f"The type of an object that is one of {names}."]
    if not inspect.isclass(item):
        return [signature(name, item), *docstring(item)]
    blocks = docstring(item)
    if issubclass(item, Enum):
        members = ", ".join(f"`{member.name}`" for member in item)
        return [*blocks, f"Members: {members}."]
    own_classes = [base for base in item.__mro__ if base.__module__.startswith("helmert_toolbox")]
    members = {key: value for base in own_classes[::-1] for key, value in vars(base).items()}
    members = {key: value for key, value in members.items() if not key.startswith("_")}
    properties = [
        (f"`{key}`", " ".join(SECTION.split(inspect.getdoc(value) or "")[0].split()))
        for key, value in members.items()
        if isinstance(value, (property, cached_property))
    ]
    if properties:
        blocks.append(table(("Property", "Meaning"), properties))
    for key, value in members.items():
        if inspect.isfunction(value) or isinstance(value, (classmethod, staticmethod)):
            method = getattr(item, key)
            blocks += [f"#### `{name}.{key}`", signature(key, method), *docstring(method)]
    return blocks


def signature(name, function):
    """The call with its defaults. The types are in the table of parameters that follows."""
    parts, keyword_only = [], False
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind == parameter.KEYWORD_ONLY and not keyword_only:
            keyword_only = True
            parts.append("*")
        if callable(parameter.default) and parameter.default is not parameter.empty:
            parts.append(f"{parameter.name}=...")
        elif parameter.name != "self":
            parts.append(str(parameter.replace(annotation=parameter.empty)))
    lines = [f"{name}("]
    for part in parts:
        if len(lines[-1]) + len(part) > SIGNATURE_WIDTH:
            lines[-1] = lines[-1].rstrip()
            lines.append("    ")
        lines[-1] += f"{part}, "
    return "```\n" + "\n".join(lines).removesuffix(", ") + ")\n```"


def docstring(item):
    """Returns a docstring's summary and sections as blocks of Markdown."""
    summary, *sections = SECTION.split(inspect.cleandoc(item.__doc__ or "") + "\n")
    blocks = [paragraphs(summary)]
    for title, body in zip(sections[::2], sections[1::2]):
        if title in TABLES:
            blocks.append(table((title, "Type", "Meaning"), entries(body)))
        elif title == "Examples":
            blocks.append(f"```\n{body.strip()}\n```")
        else:
            blocks.append(f"**{title}.** {paragraphs(body)}")
    return blocks


def paragraphs(text):
    return "\n".join(line.strip() for line in text.strip().splitlines())


def entries(body):
    """Splits a section into rows of a name, a type and a description."""
    for entry in re.split(r"\n(?=\S)", body.strip()):
        first, *description = entry.splitlines()
        names, _, kind = first.partition(" : ")
        yield f"`{names.strip()}`", kind, " ".join(" ".join(description).split())


def table(head, rows):
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines
    )
