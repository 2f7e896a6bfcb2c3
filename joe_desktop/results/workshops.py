"""Two workshops compared: a row a watershed."""

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.curves.reading import dose_range, mean_response
from joe_desktop.analysis.workshops.comparing import Comparison
from joe_desktop.model import Stressor
from joe_desktop.results.columns import (
    Cautions,
    capacity_column,
    caution_column,
    change_column,
    score_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording.translation import tr


def comparison_table(found: Comparison) -> ResultTable:
    moved, settings = found.capacity, found.new.settings
    before, after = moved.before, moved.after
    old, new = Cautions.of(before), Cautions.of(after)
    incomplete = (old.incomplete & (before.fsa >= 0)) | (new.incomplete & (after.fsa >= 0))
    columns = [
        *watershed_columns(after.project),
        capacity_column("capacity_before", tr("Capacity before"), before.capacity, old, settings),
        capacity_column("capacity_after", tr("Capacity after"), after.capacity, new, settings),
        score_column("fsa_before", tr("Predicted FSA before"), before.fsa),
        score_column("fsa_after", tr("Predicted FSA after"), after.fsa),
        change_column("change", moved.change, settings),
        change_column(
            "from_values",
            moved.from_values,
            settings,
            tr("From values {units}"),
            tr("The part of the change that comes from the stressors' new values"),
        ),
        change_column(
            "from_curves",
            moved.from_curves,
            settings,
            tr("From curves {units}"),
            tr("The part that comes from redrawn curves, and from stressors added or removed"),
        ),
        ResultColumn(
            "main_cause",
            tr("Main cause"),
            found.main_causes,
            meaning=tr("The stressor whose response changed most"),
        ),
        caution_column(incomplete, new.extirpated),
        ResultColumn("incomplete", "", incomplete, "number"),
    ]
    purpose = tr("How each watershed's predicted capacity changed, and why.")
    return ResultTable(columns, settings, title=tr("Watersheds"), purpose=purpose)


def curve_lines(*stressors: Stressor) -> list[tuple[Floats, Floats] | None]:
    """The values and responses that draw each curve, over one range. None where there is none."""
    curves = [curve for stressor in stressors for curve in stressor.curves]
    if not curves:
        return [None] * len(stressors)
    low, high = dose_range(curves)
    knots = np.array([point.dose for curve in curves for point in curve.points])
    # Just short of each point too, so that a step is drawn upright.
    doses = np.unique([*np.linspace(low, high, 25), *knots, *(knots - (high - low) * 1e-6)])
    doses = doses[doses >= low]
    return [(doses, mean_response(s, doses)) if s.curves else None for s in stressors]
