"""Colours that carry meaning, and so must match in the window and in every export."""

from joe_desktop.model.stressor import Category

FSA_COLOURS = ("#4a4452", "#c9302c", "#f59053", "#fbdf8c", "#9ccae1", "#3567a8")
"""By score. A red-yellow-blue run, which colour-blind viewers can tell apart."""

FSA_INKS = ("#ffffff", "#ffffff", "#1c2430", "#1c2430", "#1c2430", "#ffffff")
"""Text that reads on each of those."""

NO_SCORE_COLOUR = "#d5d9de"

# Okabe and Ito's colour-blind-safe set.
SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31")

CATEGORY_COLOURS: dict[Category, str] = {
    "habitat": "#009e73",
    "harvest": "#d55e00",
    "invasive": "#cc79a7",
    "natural": "#56b4e9",
}

VERDICT_COLOURS = {
    "needs_data": NO_SCORE_COLOUR,
    "no_fish": "#4a4452",
    "no_room": "#7d1d3f",
    "at_risk": "#c9302c",
    "out_of_reach": "#f59053",
    "uncertain": "#fbdf8c",
    "recovering": "#9ccae1",
    "at_objective": "#3567a8",
}
"""From worst to best. As with the scores, only blue reassures."""
