"""Keeps a drawing's references valid: those between its objects, and those to other files."""

from __future__ import annotations

import os
from pathlib import Path, PureWindowsPath
from typing import Any

_FILE_DEFINITIONS = ("IMAGEDEF", "PDFDEFINITION", "DWFDEFINITION", "DGNDEFINITION")


class References:
    """Remembers the members of groups and the owners of objects, before entities are replaced."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._groups = {
            name: [(member.dxf.handle, member) for member in group]
            for name, group in document.groups
        }
        self._owned = [each for each in document.objects if self._has_owner(each)]

    def _has_owner(self, owned: Any) -> bool:
        owner = self._document.entitydb.get(owned.dxf.get("owner", "0"))
        return owner is not None and owner.is_alive

    def update(self, replacements: dict[str, Any]) -> None:
        """Put replacements into their groups, and delete the objects whose owner was deleted.

        Parameters
        ----------
        replacements : dict
            For the handle of each replaced entity, the entity that replaces it.
        """
        groups = self._document.groups
        for name, members in self._groups.items():
            if name in groups and any(h in replacements or not m.is_alive for h, m in members):
                current = (replacements.get(handle, member) for handle, member in members)
                group = groups.get(name)
                # ezdxf 1.4 fails to clear a group that holds a deleted entity.
                group._data = []
                if alive := [member for member in current if member.is_alive]:
                    group.set_data(alive)
                    for member in alive:
                        member.append_reactor_handle(group.dxf.handle)
                else:
                    groups.delete(name)
        while orphans := [o for o in self._owned if o.is_alive and not self._has_owner(o)]:
            for orphan in orphans:
                if orphan.is_alive:
                    self._document.objects.delete_entity(orphan)


def rebase_paths(document: Any, old_folder: Path, new_folder: Path) -> list[str]:
    """Make the relative paths of images, underlays and XREFs lead to the same files as before.

    Parameters
    ----------
    document : ezdxf.document.Drawing
        The drawing, which is changed.
    old_folder, new_folder : Path
        The folder from which it was read, and the one in which it will be.

    Returns
    -------
    list of str
        The new paths.
    """
    old_folder, new_folder = old_folder.resolve(), new_folder.resolve()
    if old_folder == new_folder:
        return []
    holders = [(o.dxf, "filename") for o in document.objects if o.dxftype() in _FILE_DEFINITIONS]
    holders += [(b.block.dxf, "xref_path") for b in document.blocks if b.block.is_xref]
    holders += [(b.block.dxf, "xref_path") for b in document.blocks if _is_overlay(b.block)]
    changed = []
    for dxf, name in holders:
        path = dxf.get(name, "")
        if path and not PureWindowsPath(path).anchor and "://" not in path:
            dxf.set(name, _rebased(path, old_folder, new_folder))
            changed.append(dxf.get(name))
    return changed


def _is_overlay(block: Any) -> bool:
    """Some programs mark an overlaid XREF as an overlay alone, and others as an XREF too."""
    return bool(block.is_xref_overlay and not block.is_xref)


def _rebased(path: str, old_folder: Path, new_folder: Path) -> str:
    """Return the path as seen from the new folder, with the kind of slash that it had."""
    file = os.path.normpath(old_folder / path.replace("\\", "/"))
    try:
        rebased = os.path.relpath(file, new_folder)
    except ValueError:  # No relative path leads to another drive.
        return file
    rebased = Path(rebased).as_posix()
    return rebased.replace("/", "\\") if "\\" in path else rebased
