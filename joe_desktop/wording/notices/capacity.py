"""Notices about curves, values and surveys. None quotes a curve's numbers."""

SENTENCES: dict[str, str] = {
    "curve_off_limits": (
        "The curve for {name} has an uncertain point that is outside its own limits. The best "
        "estimate uses the point; the uncertainty keeps to the limits, so the two can be far "
        "apart."
    ),
    "surface_off_limits": (
        "The surface {name} has an uncertain point that is outside its own limits. The best "
        "estimate uses the point; the uncertainty keeps to the limits, so the two can be far "
        "apart."
    ),
    "adults_disputed": (
        "The figures for adults disagree in {places}. A judged score of 0 is followed first, "
        "then the surveys, then a typed count, then a density."
    ),
    "surveys_old": (
        "Adults now come from surveys that are over ten years older than the workshop in {places}."
    ),
    "no_score": ("There are no values, and so no score, in {places}."),
    "curve_jumps": (
        "The curve for {name} has two different points at one value. It is read as a vertical "
        "jump; check that this is not a typing slip."
    ),
    "no_vital_rate": (
        "{name} is for the population model only, and counts nowhere until it is given a vital "
        "rate to act on."
    ),
    "no_curve": ("{name} has values but no curve, so it is left out."),
    "no_values": ("{name} has a curve but no values, so it is left out."),
    "missing_value": ("{name} has no value in {places}, and is left out there."),
    "missing_part": ("A part of {name} has no value in {places}, and is left out there."),
    "beyond_curve": (
        "{name} is beyond the end of its curve in {places}, where the end value holds."
    ),
    "value_off_limits": (
        "{name} is outside its own limits in {places}. The best estimate uses the value; the "
        "uncertainty keeps to the limits."
    ),
    "not_a_mortality": (
        "{name} is a mortality, but is not between 0 and 1 in {places}. The nearer of the two "
        "is used."
    ),
}
