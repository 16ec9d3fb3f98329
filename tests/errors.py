"""Checks the reason of an error of `core`, which unlike its message is fixed."""

from contextlib import contextmanager

import pytest


@contextmanager
def raises_reason(kind, reason, **details):
    """Like `pytest.raises`, for an error with this reason and at least these details."""
    with pytest.raises(kind) as caught:
        yield caught
    assert caught.value.reason == reason
    assert {key: caught.value.details[key] for key in details} == details
