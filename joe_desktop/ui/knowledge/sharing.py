"""Who holds a curve, who may see it, and the notes that go with it."""

from PySide6.QtWidgets import QWidget

from joe_desktop.model import InputError, Sharing, Stressor, replace
from joe_desktop.model.edits.knowledge import share_curve
from joe_desktop.model.evidence import most_restricted
from joe_desktop.ui.widgets.basics import banner, column, label, say
from joe_desktop.ui.widgets.controls import sharing_choice, take_spare_height
from joe_desktop.ui.widgets.fields import NotesField, TextField, form
from joe_desktop.ui.widgets.stressor_page import StressorPage
from joe_desktop.wording.translation import tr


class CurveSharing(QWidget):
    def __init__(self, page: StressorPage) -> None:
        super().__init__()
        self._page = page
        self.choice = sharing_choice(tr("Who may see this curve?"), self.share)
        self.refusal, self.warning = banner("error"), banner("warning")
        explanation = tr(
            "Exports for a wider audience leave it out, with its evidence and notes; the totals "
            "can still hint at it. The project file holds everything and is not encrypted."
        )
        question = label(self.choice.accessibleName(), "heading")
        words = label(explanation, "muted", wrap=True)
        self.holder = TextField(tr("Held by"), self._set_holder, tr("Whose knowledge is it?"))
        self.notes = NotesField(tr("Notes on the curve"), self._set_notes)
        take_spare_height(self.notes, 44)
        self.setLayout(
            column(
                *(question, self.choice, self.refusal, self.warning, words, form(self.holder)),
                label(self.notes.accessibleName(), "muted"),
                (self.notes, 1),
            )
        )

    def display(self, stressor: Stressor) -> None:
        level = stressor.curve_sharing
        self.choice.choose(level)
        self.holder.display(stressor.holder)
        self.notes.display(stressor.notes)
        wider = [
            surface.name
            for surface in self._page.document.project.surfaces
            if stressor.id in (surface.row_stressor, surface.column_stressor)
            if most_restricted([surface.sharing, level]) != surface.sharing
        ]
        warning = tr("The surface {names} is shared more widely, and may reveal this curve.")
        say(self.warning, warning.format(names=", ".join(wider)) if wider else "")
        say(self.refusal, "")

    def _set_holder(self, holder: str) -> None:
        self._page.change(tr("Edit stressor"), replace(self._page.stressor, holder=holder))

    def _set_notes(self, notes: str) -> None:
        stressor = replace(self._page.stressor, notes=notes)
        self._page.change(tr("Edit stressor"), stressor, merge=("notes", stressor.id))

    def share(self, sharing: Sharing) -> None:
        stressor = self._page.stressor
        try:
            self._page.change(tr("Change a curve's sharing"), share_curve(stressor, sharing))
        except InputError as error:
            self.display(stressor)
            say(self.refusal, str(error))
