"""Summarises a match of points without IDs, for the log and the report."""

from __future__ import annotations

from ...core import Match
from .language import tr

# A smaller probability is shown as this one, because its estimate is not that accurate.
_MIN_PROBABILITY = 1e-30


def match_summary_lines(match: Match, estimated: bool) -> list[str]:
    """Describe how many pairs were found, within what tolerance, and how likely that is by chance.

    Parameters
    ----------
    match : Match
        The match.
    estimated : bool
        Whether the tolerance was estimated from the points, rather than given.

    Returns
    -------
    list of str
        Three translated lines.
    """
    tolerance = format(float(f"{match.tolerance:.3g}"), "g")
    return [
        tr(
            "Pairs found without IDs: {count}, among {source} source and {target} target points.",
            count=len(match.source),
            source=match.counts[0],
            target=match.counts[1],
        ),
        tr("Tolerance, estimated from the points: {tolerance}", tolerance=tolerance)
        if estimated
        else tr("Tolerance, as given: {tolerance}", tolerance=f"{match.tolerance:g}"),
        tr(
            "The probability that chance gives so good a match is at most {chance}, with "
            "{candidates} candidates to choose from.",
            chance=f"{max(match.chance, _MIN_PROBABILITY):.1e}",
            candidates=match.candidates,
        ),
    ]
