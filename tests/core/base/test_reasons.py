import json
import pickle
import re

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
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert str(core.InputError("a caller's own")) == "a caller's own"


def test_an_error_is_a_sentence_with_its_cause_and_remedy():
    with pytest.raises(core.GeometryError) as caught:
        core.fit([[0, 0]], [[1, 1]])
    assert str(caught.value) == (
        "Too few control points: this model needs at least 2 pairs and has 1 (row 0). Add points "
        'or choose a simpler model. These points would do for: `model="translation"` in 2D.'
    )


def test_a_notice_names_the_argument_that_fixes_it():
    source = [[0, 0], [100, 0], [90, 80], [0, 60], [50, 20]]
    notice = core.diagnose(core.fit(source, [point[::-1] for point in source]))[0]
    assert notice.reason == "better mirrored"
    assert str(notice).endswith("Correct the point set, or pass `mirror=True`.")


def test_no_message_for_python_refers_to_a_dialog():
    for reason in core.Reason:
        text = str(core.Notice(reason))
        assert text.endswith(".") and " " in text, reason
        assert not re.search(r"[{}]|“[A-Z]|Mirrored|[Ss]witch o(n|ff)\b", text), text
