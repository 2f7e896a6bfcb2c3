"""The bottom line: where the numbers come from, work in progress, and things to check."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox, QProgressBar

from joe_desktop.model import Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.window.to_check import ToCheckDialog, things_to_check
from joe_desktop.wording.translation import plural, tr

MESSAGE_MS = 6_000


def standing_caution(project: Project) -> str:
    """With the first sentence on where the numbers come from. The rest is a press away."""
    opening = " ".join(project.workshop.provenance.split()).partition(". ")[0].rstrip(".")
    caution = tr("Results are hypotheses to test, not forecasts.")
    return f"{opening}. {caution}" if opening else caution


class StatusLine(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.message = ElidedLabel("muted")
        self.sources = basics.link_button(
            tr("Sources…"), tr("Where these numbers come from"), self._show_sources
        )
        self.work = basics.label(role="muted")
        self.progress = QProgressBar(textVisible=False, maximum=100)
        self.progress.setAccessibleName(tr("Progress"))
        self.progress.setFixedWidth(110)
        self.to_check = basics.tool_button("alert-outline", tr("Things to check"), self._list, True)
        self.warnings: tuple[str, ...] = ()
        self._could_redo = False
        self._checked: Project | None = None
        self._announced = QTimer(self, singleShot=True, interval=MESSAGE_MS)
        self._announced.timeout.connect(self.refresh_if_visible)
        self._watch = QTimer(self, interval=100)
        self._watch.timeout.connect(self._show_progress)
        ends = self.work, self.progress, self.sources, self.to_check
        self.setLayout(basics.row((self.message, 1), *ends))
        self.setContentsMargins(theme.GAP, 0, 0, 0)
        self.setFixedHeight(24)
        document.announced.connect(self._announce)
        document.replaced.connect(self._announced.stop)
        # What was said of one edit would be read as the result of the next.
        document.edited.connect(lambda: self._announce(""))
        document.undo_stack.canRedoChanged.connect(self._withdraw_redo)
        document.jobs.busy_changed.connect(self._show_progress)
        self._show_progress()

    def refresh(self) -> None:
        project = self.document.committed
        if not self._announced.isActive():
            self.message.show_text(standing_caution(project))
        self.sources.setVisible(bool(project.workshop.provenance.strip()))
        if project is not self._checked:
            self._checked, self.warnings = project, tuple(things_to_check(self.document))
        count = len(self.warnings)
        self.to_check.setText(plural(count, "1 thing to check", "{count} things to check"))
        self.to_check.setVisible(bool(count) and not self.document.other_views_hidden)

    def _announce(self, text: str) -> None:
        if text:
            self.message.show_text(text)
            self._announced.start()
        else:
            self._announced.stop()
            self.refresh_if_visible()

    def _withdraw_redo(self, possible: bool) -> None:
        """The line may still offer a Redo that a new edit has dropped."""
        if self._could_redo and not possible:
            self._announce("")
        self._could_redo = possible

    def _show_sources(self) -> None:
        box = QMessageBox(self, textFormat=Qt.TextFormat.PlainText)
        box.setText(self.document.committed.workshop.provenance)
        box.setWindowTitle(tr("Where these numbers come from"))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _show_progress(self) -> None:
        jobs = [job for job in self.document.jobs.active if not job.cancelled and job.name]
        self.work.setText(f"{jobs[0].name}…" if jobs else "")
        self.progress.setVisible(bool(jobs))
        if jobs:
            self.progress.setValue(round(100 * jobs[0].fraction))
            self._watch.start()
        else:
            self._watch.stop()

    def _list(self) -> None:
        ToCheckDialog(self.document, self.window()).open()
