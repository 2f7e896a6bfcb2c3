"""Who holds a curve, the notes that go with it, and the comments on its values."""

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Dose, Sharing, Stressor, replace
from joe_desktop.model.edits.knowledge import share_comments
from joe_desktop.ui.widgets.basics import button, column, label, panel, row
from joe_desktop.ui.widgets.controls import sharing_choice
from joe_desktop.ui.widgets.fields import NotesField, TextField, form
from joe_desktop.ui.widgets.stressor_page import StressorPage
from joe_desktop.wording.translation import plural, tr


class HolderPane(QWidget):
    def __init__(self, page: StressorPage) -> None:
        super().__init__()
        self._page = page
        self.holder = TextField(tr("Held by"), self._set_holder, tr("Whose knowledge is it?"))
        self.notes = NotesField(tr("Notes on the curve"), self._set_notes, tr("Notes on the curve"))
        self.notes.setFixedHeight(64)
        self.comment = label(wrap=True)
        self.comment_level = sharing_choice(tr("Who may see this comment"), self._share_comment)
        self.everywhere = button("", lambda: self._share_comment(self.comment_level.value, True))
        self._comments = panel(column(self.comment, row((self.comment_level, 1), self.everywhere)))
        self._commented = ""
        self.setLayout(column(form(self.holder), self.notes, self._comments))

    def display(self, stressor: Stressor) -> None:
        document = self._page.document
        self.holder.display(stressor.holder)
        self.notes.display(stressor.notes)
        comments: list[tuple[str, Dose]] = [
            pair for source in stressor.sources for pair in source.doses.items() if pair[1].comment
        ]
        self._comments.setVisible(bool(comments))
        self.comment.clear()
        if not comments:
            return
        own = [pair for pair in comments if pair[0] == document.watershed_id]
        self._commented, dose = (own or comments)[0]
        row_ = document.rows.get(self._commented)
        place = self._commented if row_ is None else document.project.watersheds[row_].label
        words = tr("Comment on the value in {place}: {comment}")
        self.comment.setText(words.format(place=place, comment=dose.comment))
        self.comment_level.choose(dose.comment_sharing)
        self.everywhere.setText(plural(len(comments), "Use for 1", "Use for all {count}"))
        self.everywhere.setVisible(len(comments) > 1)

    def _set_holder(self, holder: str) -> None:
        self._page.change(tr("Edit stressor"), replace(self._page.stressor, holder=holder))

    def _set_notes(self, notes: str) -> None:
        stressor = replace(self._page.stressor, notes=notes)
        self._page.change(tr("Edit stressor"), stressor, merge=("notes", stressor.id))

    def _share_comment(self, sharing: Sharing, everywhere: bool = False) -> None:
        shared = share_comments(
            self._page.stressor, sharing, None if everywhere else self._commented
        )
        self._page.change(tr("Change who may see comments"), shared)
