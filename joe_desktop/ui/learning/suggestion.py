"""The curve that the surveys suggest for the selected stressor, and the offer to take it."""

from typing import NamedTuple

from joe_desktop.analysis.curves.powers import already_taken, suggested_curve
from joe_desktop.analysis.learning.calibration import FEWEST_SURVEYED, Strength, calibrate
from joe_desktop.files.sharing import may_see
from joe_desktop.model import Curve, Sharing
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.knowledge import add_view
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import button
from joe_desktop.wording.calibration import association_only, strength_sentence, view_name
from joe_desktop.wording.translation import tr


class Suggestion(NamedTuple):
    curve: Curve
    strength: Strength
    sharing: Sharing


def suggestion(document: Document) -> Suggestion | None:
    """None while a group draws its own view, which nothing should sway, and once it is taken."""
    stressor = document.stressor
    if stressor is None or document.view is not None or document.curve_hidden:
        return None
    if calibrate(document.committed).surveyed < FEWEST_SURVEYED:
        return None  # No drag changes that, so none need be tested.
    found = calibrate(document.project)
    strength = found.suggested_for(stressor.id)
    if strength is None or not may_see(document.room, found.sharing):
        return None
    curve = suggested_curve(stressor, strength.mean)
    taken = already_taken(stressor, curve)
    return None if taken else Suggestion(curve, strength, found.sharing)


class SuggestionOffer:
    """A button for under the curve. `display` shows it while there is a suggestion."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.button = button(tr("Take as a view"), self._take)
        self.button.setAccessibleName(tr("Take the dashed curve as a view"))
        self.button.setToolTip(tip(association_only()))

    def display(self) -> str:
        """Returns the words that go with it, or none."""
        offered = suggestion(self._document)
        self.button.setVisible(offered is not None)
        return strength_sentence(offered.strength) if offered else ""

    def _take(self) -> None:
        document = self._document
        if (offered := suggestion(document)) and (stressor := document.stressor):
            stressor = add_view(stressor, view_name(), offered.curve, offered.sharing)
            project = put_stressor(document.committed, stressor)
            if document.edit(tr("Take the surveys' curve as a view"), project):
                document.page_requested.emit("curve:views")
