"""Mark a watershed's fish as rebounding. Only the room can say so, and it must say why."""

from collections.abc import Iterator

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.trends import shows_fall
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.model import InputError, Project, Watershed, find, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.form_dialog import FormDialog, refusal_of, text_box
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.names import label_of
from joe_desktop.wording.recovery.figures import (
    assumed_fish_sentence,
    format_adults,
    trend_phrase,
)
from joe_desktop.wording.translation import tr

HIDDEN_RISE = 1.35
"""Bad years keep the middle projection below its level, by up to about this factor."""


class ReboundingDialog(FormDialog):
    def __init__(self, document: Document, parent: QWidget, watershed_id: str) -> None:
        super().__init__(document, parent, tr("These fish are rebounding"))
        self._id, watershed = watershed_id, find(document.project.watersheds, watershed_id)
        said = watershed.rebounding_reason if watershed else ""
        self.reason = text_box(tr("What has ended?"), text=said)
        advice = tr(
            "Mark the fish in {name} as rebounding only if what held them down has ended, such as "
            "a fishery that has closed or a spill that has passed. The reason is kept from the "
            "public, and goes with withheld counts."
        ).format(name=label_of(document.project, watershed) or watershed_id)
        results = _consequences(document, watershed) if watershed else ()
        advice = "\n\n".join([advice, *results])
        self.lay_out(advice, form(self.reason), verb=tr("Mark as rebounding"))

    def edited(self, project: Project) -> Project:
        watershed, reason = find(project.watersheds, self._id), self.reason.text().strip()
        if watershed is None:
            raise InputError(tr("That watershed is no longer in the workshop."))
        if not reason:
            raise refusal_of(self.reason, tr("Give the reason, for the record."))
        marked = replace(watershed, rebounding=True, rebounding_reason=reason)
        return put_watersheds(project, [marked])


def _consequences(document: Document, watershed: Watershed) -> Iterator[str]:
    """What the mark will change, a paragraph each."""
    project, row = document.project, document.rows[watershed.id]
    today = levels(project)
    now, predicted = float(today.now.adults[row]), float(today.predicted[row])
    if today.too_few[row]:
        yield tr("They are too few for a population, so the mark will not raise their level.")
    elif (trend := float(trends_of(project, project.settings.recovery.trend)[row])) < 0:
        yield tr(
            "But {trend} is still assumed here, so they will fall unless work halts it. To end "
            "it, set this watershed's Trend to 0."
        ).format(trend=trend_phrase(trend))
    elif predicted <= now:
        yield tr(
            "With no action taken, the curves predict no more fish than are here now, so their "
            "level will not rise. It will only be less sure, which can move the chances either way."
        )
    elif predicted > now:  # Neither holds if there is no reference.
        text = tr(
            "With no action taken, their level will rise from {now} to the {predicted} that the "
            "curves predict. It will also be less sure, so the fan widens and the chances move."
        )
        if predicted < HIDDEN_RISE * now:
            text += " " + tr("So small a rise may not show in the middle projection.")
        yield text.format(now=format_adults(now), predicted=format_adults(predicted))
    if shows_fall(watershed):
        unlocks = project.settings.plan.locked_where_falling and (watershed.trend or 0) >= 0
        lock = " " + tr("The plan will no longer lock in work to halt it.")
        yield tr("Its surveys still show a fall, which this sets aside.") + lock * bool(unlocks)
    before = document.committed
    marked = put_watersheds(before, [replace(watershed, rebounding=True)])
    if calibrate(before).fit and not calibrate(marked).fit:
        yield tr("The test of the curves leaves them out, and will have too few for each curve.")
    if moved := assumed_fish_sentence(before, marked):
        yield moved


def ask_rebounding(parent: QWidget, document: Document, watershed_id: str) -> ReboundingDialog:
    dialog = ReboundingDialog(document, parent, watershed_id)
    dialog.open()
    return dialog
