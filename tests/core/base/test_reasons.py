import json
import pickle

import pytest
from helmert_toolbox import core


def test_a_reason_is_still_its_released_text():
    with pytest.raises(core.GeometryError) as caught:
        core.fit([[0, 0]], [[1, 1]])
    reason = caught.value.reason
    assert reason == "too few points" and reason in {"too few points"}
    assert (str(reason), f"{reason}", repr(reason)) == (*["too few points"] * 2, "'too few points'")
    assert json.dumps(reason) == '"too few points"'
    assert pickle.loads(pickle.dumps(caught.value)).reason is core.Reason.TOO_FEW_POINTS
    assert str(caught.value).startswith("too few points (count=1")
    assert str(core.InputError("a caller's own")) == "a caller's own"
