"""Names the controls that messages refer to, in the terms of the front end that shows them.

A message in `gis` does not know whether it will appear in a Processing dialog or in the panel. It
refers to the setting that fixes a problem by a placeholder, such as `{control.mirror}`. The front
end says what its own control for that setting is called, through `naming_controls`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

PLACEHOLDER = re.compile(r"\{control\.(?P<setting>\w+)\}")
# What may stand between a control's label in a sentence and the placeholder that follows it.
_PUNCTUATION = " \xa0(”“»"
_EMPTY_PARENTHESES = re.compile(r"\s\(\)")


class ControlName(NamedTuple):
    """What a front end calls one of its controls. Either part may be empty.

    Attributes
    ----------
    label : str
        The translated text beside the control in the dialog.
    identifier : str
        What a script uses instead, such as the name of a Processing parameter.
    """

    label: str
    identifier: str = ""


def _setting_itself(setting: str) -> ControlName:
    return ControlName("", setting)


_name_of: ContextVar[Callable[[str], ControlName]] = ContextVar("name_of", default=_setting_itself)


@contextmanager
def naming_controls(name_of: Callable[[str], ControlName]) -> Iterator[None]:
    """Make the messages of the calling thread use a front end's names for its controls.

    Parameters
    ----------
    name_of : callable
        Takes the setting of a placeholder, such as "mirror", and returns its `ControlName`.

    Yields
    ------
    None
        The names apply within the `with` block, or within a function that this decorates.
    """
    token = _name_of.set(name_of)
    try:
        yield
    finally:
        _name_of.reset(token)


def fill_in_controls(template: str, quote: Callable[[str], str]) -> str:
    """Replace each control's placeholder in a message with the control's name.

    Parameters
    ----------
    template : str
        The translated message, before any user's text has been put into it.
    quote : callable
        Puts a label between the quotation marks of the current language.

    Returns
    -------
    str
        The message, in which no label is repeated if the sentence has just said it.
    """

    def name(found: re.Match[str]) -> str:
        label, identifier = _name_of.get()(found["setting"])
        before = template[: found.start()]
        if not label or before.rstrip(_PUNCTUATION).casefold().endswith(label.casefold()):
            return identifier
        if not identifier:
            return quote(label)
        if before.count("(") > before.count(")"):
            return f"{quote(label)}, {identifier}"
        return f"{quote(label)} ({identifier})"

    filled, count = PLACEHOLDER.subn(name, template)
    return _EMPTY_PARENTHESES.sub("", filled) if count else template
