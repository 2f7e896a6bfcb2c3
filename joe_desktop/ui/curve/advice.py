"""The line under the curve: what to do next, or why the curve is not acting as it seems to."""

import numpy as np

from joe_desktop.analysis.checks import stressor_notices
from joe_desktop.model import BASELINE, Stressor
from joe_desktop.ui.curve.canvas import sketch_in
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import number
from joe_desktop.wording.names import label_of
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.sharing import hidden_curve
from joe_desktop.wording.translation import plural, tr


def awaits_values(stressor: Stressor) -> bool:
    return not any(source.doses for source in stressor.sources)


def hint(document: Document) -> str:
    if document.curve_hidden:
        return hidden_curve()
    if document.shows_pool:
        return tr("This curve is a pool. Choose one of its views to change it.")
    if sketch_in(document):
        return tr("It counts once you answer the questions, or drag a point.")
    return tr("Drag a point. Double-click to add one, right-click to remove it.")


def cautions(document: Document, stressor: Stressor) -> list[str]:
    said = [] if stressor.enabled else [tr("This stressor is switched off.")]
    if document.curve_hidden or document.other_views_hidden:
        return said
    said += filter(None, [override(document, stressor)])
    # A new stressor lacks its curve or its values. That is the next step, and no cause for alarm.
    finished = stressor.curves and not awaits_values(stressor)
    if finished or any(curve.jumps for curve in stressor.curves):
        said += notice_texts(document.project, stressor_notices(document.estimate, stressor))
    return said


def override(document: Document, stressor: Stressor) -> str:
    """Where a scenario sets the values, dragging at the baseline's values changes nothing."""
    if document.scenario == BASELINE:
        return ""
    now, was = (document.estimate_of(s).doses[stressor.id] for s in (document.scenario, BASELINE))
    changed, row = ~np.isclose(now, was, rtol=1e-9, atol=0, equal_nan=True), document.row
    if not changed.any():
        return ""
    words = plural(
        int(changed.sum()),
        "This scenario changes the value in one watershed.",
        "This scenario changes the values in {count} watersheds.",
    )
    if row is None or not changed[row] or np.isnan([now[row], was[row]]).any():
        return words
    return tr("In {place}, this scenario takes {stressor} from {was} to {now}.").format(
        place=label_of(document.project, document.project.watersheds[row]),
        stressor=stressor.name,
        was=number(was[row]),
        now=number(now[row]),
    )
