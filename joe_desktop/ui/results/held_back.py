"""Where surveys find far fewer fish than predicted: the two things that the room can say."""

from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.model import replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.rebounding import ask_rebounding
from joe_desktop.ui.stressors.commands import add_stressor
from joe_desktop.ui.widgets.basics import banner, button, column, panel, row, say
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.scores import far_more_sentence, held_back_sentence
from joe_desktop.wording.translation import tr


class HeldBack(LivePane):
    def __init__(self, document: Document, text_pixels: int) -> None:
        super().__init__(document)
        self.words = banner("note")
        self.words.setFont(theme.font(text_pixels))
        self.add = button(tr("Add a stressor"), lambda: add_stressor(document))
        self.rebounding = button("", self._answer)
        for each in (self.add, self.rebounding):
            each.setFont(theme.font(text_pixels * 0.92))
        self._answers = panel(row(self.add, self.rebounding))
        self.setLayout(column(self.words, self._answers))

    def refresh(self) -> None:
        project, place, watershed = (
            self.document.project,
            self.document.row,
            self.document.watershed,
        )
        words, today = "", levels(project)
        if watershed and place is not None and not extirpated(project)[place]:
            if today.rebounding[place]:
                words = f"{tr('These fish are rebounding.')} {watershed.rebounding_reason}".strip()
                self.rebounding.setText(tr("They are not rebounding"))
            elif today.held_back[place]:
                words = held_back_sentence()
                self.rebounding.setText(tr("These fish are rebounding"))
            self.add.setVisible(bool(today.held_back[place]))
            self.rebounding.setVisible(not today.too_few[place])
        more = ""
        if place is not None and today.far_more[place]:
            more = far_more_sentence(today.now.adults[place], today.predicted[place])
        say(self.words, words or more)
        self._answers.setVisible(bool(words))

    def _answer(self) -> None:
        document, watershed = self.document, self.document.watershed
        if watershed and watershed.rebounding:
            settled = replace(watershed, rebounding=False, rebounding_reason="")
            document.edit(self.rebounding.text(), put_watersheds(document.committed, [settled]))
        else:
            ask_rebounding(self, document, document.watershed_id)
