"""Things to check. Each leads to where it is mended."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QWidget

from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.notices import Notice
from joe_desktop.ui import editors, theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.fonts import project_font_warning
from joe_desktop.ui.widgets import basics
from joe_desktop.wording.notices import notice_text
from joe_desktop.wording.translation import tr

_ON_THE_CURVE = {
    "curve_jumps": "curve:points",
    "curve_off_limits": "curve:points",
    "no_curve": "curve",
    "no_vital_rate": "species:stressors",
    "workbook_rates": "species:stressors",
    "rates_unsustainable": "species:stressors",
}


def things_to_check(document: Document) -> dict[str, Notice | None]:
    """Those that the room may hear of, by their sentences. None is not mended in the project."""
    project = document.committed
    notices = document.shared.notices(project_notices(project))
    found: dict[str, Notice | None] = {notice_text(project, each): each for each in notices}
    if missing_font := project_font_warning(project):
        found[missing_font] = None
    return found


def place_of(document: Document, notice: Notice) -> str:
    """As `page_requested` takes it."""
    if notice.action or notice.scenario:
        return f"actions:{notice.action or notice.scenario}"
    if notice.code in _ON_THE_CURVE:
        return _ON_THE_CURVE[notice.code]
    stressor = document.project.stressor(notice.stressor)
    if stressor is None:
        return "watersheds:values"
    source = next((s for s in stressor.sources if s.name == notice.name), stressor.sources[0])
    if notice.code == "value_off_limits":
        return f"watersheds:uncertainty:{source.id}"
    return f"watersheds:{source.id}"


def lead_to(document: Document, notice: Notice, window: QWidget) -> None:
    if notice.surface:
        editors.edit_surfaces(document, window, notice.surface)
        return
    if notice.stressor:
        document.select_stressor(notice.stressor)
    if notice.watersheds and document.watershed_id not in notice.watersheds:
        document.select_watershed(notice.watersheds[0])
    document.page_requested.emit(place_of(document, notice))


class ToCheckDialog(QDialog):
    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Things to check"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._window = document, window
        self.buttons: dict[str, QPushButton] = {}
        lines = []
        for sentence, notice in things_to_check(document).items():
            lines.append(basics.row((basics.label(sentence, "warning", wrap=True), 1)))
            if notice:
                show = basics.button(tr("Show me"), partial(self._show, notice))
                show.setAccessibleDescription(sentence)
                lines[-1].addWidget(show)
                self.buttons[sentence] = show
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        listing = basics.scrolling(basics.panel(basics.column(*lines, None)))
        self.setLayout(basics.column(listing, close, margin=theme.MARGIN))
        self.resize(720, min(90 + 56 * len(lines), 480))

    def _show(self, notice: Notice) -> None:
        self.accept()
        self._window.activateWindow()
        lead_to(self._document, notice, self._window)
