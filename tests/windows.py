"""Windows's rules for files, imitated on Linux."""

import builtins
import errno
import io
import os


def open_files():
    found = set()
    for number in os.listdir("/proc/self/fd"):
        if os.path.exists(link := f"/proc/self/fd/{number}"):
            found.add(os.path.realpath(link))
    return found


def imitate(monkeypatch):
    """No rename or delete of an open file, no colon in a name, and a legacy default encoding."""

    def guarded(function):
        def call(*paths, dir_fd=None, **options):
            for path in paths:
                folder = "" if dir_fd is None else f"/proc/self/fd/{dir_fd}"
                place = os.path.realpath(os.path.join(folder, path))
                if ":" in os.path.basename(place):
                    raise OSError(errno.EINVAL, "The parameter is incorrect", path)
                if any(file == place or file.startswith(place + "/") for file in open_files()):
                    raise PermissionError(errno.EACCES, "Access is denied", path)
            return function(*paths, **options, **({} if dir_fd is None else {"dir_fd": dir_fd}))

        return call

    def legacy(file, mode="r", buffering=-1, encoding=None, *more, **options):
        if "b" not in mode and encoding in (None, "locale"):
            encoding = "cp1252"
        return real_open(file, mode, buffering, encoding, *more, **options)

    real_open = io.open
    for name in ("replace", "rename", "unlink", "remove"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    monkeypatch.setattr(io, "open", legacy)
    monkeypatch.setattr(builtins, "open", legacy)
