"""Mark a watershed's fish as rebounding. Only the room can say so, and it must say why."""

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.trends import shows_fall
from joe_desktop.analysis.recovery.decline import trends_of
from joe_desktop.analysis.recovery.levels import levels, usual_share_moved
from joe_desktop.analysis.recovery.long_run import total_level
from joe_desktop.model import InputError, Project, find, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.form_dialog import FormDialog, refusal_of, text_box
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.names import label_of
from joe_desktop.wording.recovery.figures import (
    basin_moved_sentence,
    share_moved_sentence,
    trend_phrase,
)
from joe_desktop.wording.translation import tr


class ReboundingDialog(FormDialog):
    def __init__(self, document: Document, parent: QWidget, watershed_id: str) -> None:
        super().__init__(document, parent, tr("These fish are rebounding"))
        self._id, watershed = watershed_id, find(document.project.watersheds, watershed_id)
        advice = tr(
            "The fish in {name} will be projected to grow to what the curves predict. Say so only "
            "if what held them down has ended, such as a fishery that has closed or a spill that "
            "has passed. The reason is kept from the public, and goes with withheld counts."
        )
        said = watershed.rebounding_reason if watershed else ""
        self.reason = text_box(tr("What has ended?"), text=said)
        name = label_of(document.project, watershed) if watershed else watershed_id
        advice = advice.format(name=name)
        if watershed:
            today, row = levels(document.project), document.project.watersheds.index(watershed)
            if today.predicted[row] <= today.now.adults[row]:
                advice += "\n\n" + tr(
                    "But the curves predict no more fish than are here now, so their level will "
                    "not rise. It will only be less sure, which can move the chances either way."
                )
            usual = document.project.settings.recovery.trend
            if (trend := float(trends_of(document.project, usual)[row])) < 0:
                text = tr(
                    "Also, {trend} is still assumed here, so they will fall unless work halts "
                    "it. To end it, set this watershed's Trend to 0."
                )
                advice += "\n\n" + text.format(trend=trend_phrase(trend))
            elif shows_fall(watershed):
                advice += "\n\n" + tr("Its surveys still show a fall, which this sets aside.")
                if document.project.settings.plan.locked_where_falling:
                    advice += " " + tr("The plan will no longer lock in work to halt it.")
            marked = put_watersheds(document.committed, [replace(watershed, rebounding=True)])
            if calibrate(document.committed).fit and not calibrate(marked).fit:
                ends = tr("The test of the curves leaves them out, and will have too few to go on.")
                advice += "\n\n" + ends
            if moved := usual_share_moved(document.committed, marked):
                totals = (total_level(levels(p).now.adults) for p in (document.committed, marked))
                advice += f"\n\n{share_moved_sentence(*moved)} {basin_moved_sentence(*totals)}"
        self.lay_out(advice, form(self.reason), verb=tr("Mark as rebounding"))

    def edited(self, project: Project) -> Project:
        watershed, reason = find(project.watersheds, self._id), self.reason.text().strip()
        if watershed is None:
            raise InputError(tr("That watershed is no longer in the workshop."))
        if not reason:
            raise refusal_of(self.reason, tr("Give the reason, for the record."))
        marked = replace(watershed, rebounding=True, rebounding_reason=reason)
        return put_watersheds(project, [marked])


def ask_rebounding(parent: QWidget, document: Document, watershed_id: str) -> ReboundingDialog:
    dialog = ReboundingDialog(document, parent, watershed_id)
    dialog.open()
    return dialog
