from errors import raises_reason
from helmert_toolbox import core
from helmert_toolbox.core.formats import proj_definitions as definitions
from hypothesis import given, settings
from hypothesis import strategies as st

CART, BACK, SHIFT = "+proj=cart +ellps=intl", "+inv +proj=cart +ellps=intl", "+proj=helmert +x=1"
STEPS = [CART, BACK, SHIFT, "+proj=push +v_3", "+proj=pop +v_3", "+proj=axisswap +order=2,1"]


def shift_of(*steps):
    text = " +step ".join(["+proj=pipeline", *steps])
    return definitions.datum_shift(definitions.parse_definition(text))


def test_a_way_to_the_ellipsoid_and_straight_back_cancels():
    assert shift_of(CART, SHIFT, BACK, CART, SHIFT, BACK) == shift_of(CART, SHIFT, SHIFT, BACK)
    with raises_reason(core.InputError, "not a helmert", name="cart"):
        shift_of(CART, SHIFT, BACK, "+proj=cart +ellps=airy", SHIFT, BACK)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(STEPS), min_size=1, max_size=6))
def test_a_helmert_is_kept_or_refused_but_never_dropped(steps):
    try:
        kept = shift_of(*steps).steps
    except core.InputError as error:
        assert error.reason in (core.Reason.NOT_A_HELMERT, core.Reason.UNPAIRED_PUSH)
    else:
        assert kept == [{"proj": "helmert", "x": "1"}] * steps.count(SHIFT)
