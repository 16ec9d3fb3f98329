"""The English message for each reason of matching points without IDs."""

from .reasons import Reason
from .terms import mark

TEXTS = {
    Reason.TOO_FEW_TO_MATCH: mark(
        "{system}: matching needs at least {least} different points (found: {count}). Add "
        "points, or pair these by their IDs with “Fit Helmert”."
    ),
    Reason.TOO_MANY_TO_MATCH: mark(
        "{system}: there are more than {limit} different points, which is the limit for matching. "
        "Take only those around the site."
    ),
    Reason.NO_MATCH: mark(
        "No match was found that chance could not explain. Check that the layers show the same "
        "site and share at least five points, in more than one building, and leave out what only "
        "one of them shows. A rough transformation ({control.initial_transformation}) from two "
        "pairs finds the others even if they are few."
    ),
    Reason.AMBIGUOUS_MATCH: mark(
        "The match is ambiguous: one transformation gives {first} pairs and a different one "
        "{second}, as happens on a regular grid, with similar houses or with a symmetric building. "
        "Give a rough transformation ({control.initial_transformation}), fitted from two pairs, to "
        "say which is meant."
    ),
    Reason.MATCH_MIRRORED: mark(
        "The points match only as mirror images. Check whether x and y are swapped in one layer. "
        "If one system is left-handed, switch on Mirrored ({control.mirror})."
    ),
    Reason.MATCH_NOT_MIRRORED: mark(
        "The points match only if they are not mirrored. Switch off Mirrored ({control.mirror})."
    ),
    Reason.MATCH_NEEDS_SIMILARITY: mark(
        "The points do not match under this model ({control.model}), but they do under the "
        "similarity, at a scale of {scale} and a rotation of {turn}°. Choose that, or the rigid "
        "model with its known scale ({control.fixed_scale})."
    ),
    Reason.NO_MATCH_NEARBY: mark(
        "No match that chance could not explain was found near the rough transformation "
        "({control.initial_transformation}). Check its pairs, and that it leads from the source "
        "to the target."
    ),
    Reason.INITIAL_TOO_ROUGH: mark(
        "The match is ambiguous: the rough transformation ({control.initial_transformation}) lies "
        "between two that fit about equally well. Make it more exact."
    ),
    Reason.INITIAL_OF_OTHER_HAND: mark(
        "Mirrored ({control.mirror}) and the rough transformation "
        "({control.initial_transformation}) disagree on whether one system is a mirror image. "
        "Make them agree."
    ),
    Reason.TOLERANCE_TOO_SMALL: mark(
        "The points match, but only within {needed}, and most pairs miss the tolerance "
        "({control.tolerance}) of {given}. Raise it, or set it to 0 to have it estimated."
    ),
    Reason.FAR_FROM_INITIAL: mark(
        "Nothing matches near the rough transformation ({control.initial_transformation}). This "
        "match was found without it, about {distance} target units away. Check that it leads from "
        "the source to the target."
    ),
    Reason.TOLERANCE_CUTS_PAIRS: mark(
        "The tolerance ({control.tolerance}) leaves out {count} pairs that match within {needed}, "
        "so the residuals look better than the points are."
    ),
    Reason.TOLERANCE_TOO_WIDE: mark(
        "The points match within {needed}. The wider tolerance ({control.tolerance}) adds {count} "
        "pairs, which may be chance."
    ),
}
