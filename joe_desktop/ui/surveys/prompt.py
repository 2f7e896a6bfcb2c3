"""What to ask the room when surveys show a fall or a rise. Surveys never answer it themselves."""

from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.learning.trends import Trend
from joe_desktop.model import Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.rebounding import ask_rebounding
from joe_desktop.ui.text import exact
from joe_desktop.ui.widgets.basics import button, label, panel, row
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import format_growth


class TrendPrompt(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.question = label(role="note", wrap=True)
        self.decline = NumberField(tr("Decline, in % a year"), self._set_decline, optional=True)
        self.decline.setFixedWidth(56)
        self._decline = panel(row(label(tr("Falls by")), self.decline, label(tr("% a year"))))
        self.mark = button(tr("These fish are rebounding…"), self._ask_why)
        self.unmark = button(
            tr("Not rebounding"), lambda: self._edit(rebounding=False, rebounding_reason="")
        )
        self.setLayout(row((self.question, 1), self._decline, self.mark, self.unmark))

    def display(self, watershed: Watershed, trend: Trend | None) -> None:
        finding = trend.finding if trend else ""
        falling, rising = finding == "fall", finding == "rise"
        self.setVisible(falling or rising)
        self._decline.setVisible(falling)
        self.mark.setVisible(rising and not watershed.rebounding)
        self.unmark.setVisible(watershed.rebounding)
        self.decline.display_number(None if watershed.trend is None else 0.0 - watershed.trend)
        usual = self.document.project.settings.recovery.trend
        self.decline.setPlaceholderText(exact(0.0 - usual))
        answered = watershed.trend is not None if falling else watershed.rebounding
        self.question.setProperty("role", "note" if answered else "warning")
        self.question.style().polish(self.question)
        self.question.setText(_about_fall(watershed) if falling else _about_rise(watershed))

    def _set_decline(self, decline: float | None) -> None:
        """Asked how fast fish fall, people type 5 as often as -5."""
        self._edit(trend=None if decline is None else 0.0 - abs(decline))

    def _ask_why(self) -> None:
        ask_rebounding(self, self.document, self.document.watershed_id)

    def _edit(self, **fields: Any) -> None:
        if watershed := self.document.watershed:
            text = tr("Change the outlook of {name}").format(name=watershed.label)
            changed = replace(watershed, **fields)
            self.document.edit(text, put_watersheds(self.document.committed, [changed]))


def _about_fall(watershed: Watershed) -> str:
    if watershed.trend is None:
        return tr(
            "Will the fall go on? The room must say: a short series tends to exaggerate a fall."
        )
    if watershed.trend == 0:
        return tr("The room expects the fall to stop.")
    text = tr("Recovery takes the room's figure: {change} a year, until an action halts it.")
    return text.format(change=format_growth(1 + watershed.trend / 100))


def _about_rise(watershed: Watershed) -> str:
    if not watershed.rebounding:
        return tr("Are these fish rebounding? Say so only if what held them down has ended.")
    text = tr("The room says that these fish are rebounding. {reason}")
    return text.format(reason=watershed.rebounding_reason).strip()
