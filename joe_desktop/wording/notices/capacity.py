"""Notices about curves, values and surveys.

Each says what happened, and then what to do. None quotes a curve's numbers.
"""

SENTENCES: dict[str, str | tuple[str, str]] = {
    "curve_off_limits": (
        "A point on the curve for {name} is outside its own limits, so the score and its likely "
        "range may disagree.",
        "Widen that point's limits, or move the point.",
    ),
    "surface_off_limits": (
        "A point on the surface {name} is outside its own limits, so the score and its likely "
        "range may disagree.",
        "Widen that point's limits, or move the point.",
    ),
    "adults_disputed": (
        "The figures for adults disagree in {places}. A judged score of 0 is followed first, then "
        "the surveys, then a typed count, then a density.",
        "Clear whichever is out of date.",
    ),
    "surveys_old": (
        "Adults now come from surveys that are over ten years older than the workshop in {places}.",
        "Add newer surveys if there are any.",
    ),
    "no_surveys": (
        "There are no surveys to show.",
        "Give them with --surveys FILE.",
    ),
    "surveys_zero": (
        "Some years' surveys found no fish in {places}. The trend counts such a year as half of "
        "that watershed's smallest catch."
    ),
    "no_score": (
        "There is no score in {places}.",
        "Enter a value there for at least one stressor.",
    ),
    "curve_jumps": (
        "The curve for {name} has two points at one value, which makes a vertical jump.",
        "If that is a typing slip, correct one of them.",
    ),
    "no_vital_rate": (
        "{name} does not count yet, because it is for the population model only.",
        "Match it to one of the species' life stages, or switch it off.",
    ),
    "no_curve": (
        "{name} has values but no curve, so it does not count.",
        "Draw its curve.",
    ),
    "no_values": (
        "{name} has a curve but no values, so it does not count.",
        "Enter its values.",
    ),
    "missing_value": (
        "{name} has no value in {places}, so the score there may be too high.",
        "Enter what is missing.",
    ),
    "missing_on_rate": (
        "{name} lacks a value in {places}, so the recovery there may be too hopeful.",
        "Enter what is missing, or switch it off.",
    ),
    "missing_part": (
        "A part of {name} has no value in {places}, so the score there may be too high.",
        "Enter what is missing.",
    ),
    "beyond_curve": (
        "{name} is beyond the end of its curve in {places}, so the nearest point is used.",
        "Extend the curve, or check the values.",
    ),
    "value_off_limits": (
        "{name} is outside its own limits in {places}, so the score and its likely range may "
        "disagree.",
        "Correct the value, or widen its limits.",
    ),
    "not_a_mortality": (
        "{name} is a mortality, but is not between 0 and 1 in {places}, so the nearer of the two "
        "is used.",
        "Enter it as a share, such as 0.3 for 30 %.",
    ),
}
