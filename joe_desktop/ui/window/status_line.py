"""The bottom line: where the numbers come from, work in progress, and things to check."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar

from joe_desktop.analysis.checks import project_notices
from joe_desktop.model import Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr

MESSAGE_MS = 6_000


class StatusLine(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.message = ElidedLabel("muted")
        self.work = basics.label(role="muted")
        self.progress = QProgressBar(textVisible=False, maximum=100)
        self.progress.setAccessibleName(tr("Progress"))
        self.progress.setFixedWidth(110)
        self.to_check = basics.tool_button("alert-outline", tr("Things to check"), self._list, True)
        self.warnings: tuple[str, ...] = ()
        self._checked: Project | None = None
        self._announced = QTimer(self, singleShot=True, interval=MESSAGE_MS)
        self._announced.timeout.connect(self.refresh_if_visible)
        self._watch = QTimer(self, interval=100)
        self._watch.timeout.connect(self._show_progress)
        self.setLayout(basics.row((self.message, 1), self.work, self.progress, self.to_check))
        self.setContentsMargins(theme.GAP, 0, 0, 0)
        self.setFixedHeight(24)
        document.announced.connect(self._announce)
        document.replaced.connect(self._announced.stop)
        document.jobs.busy_changed.connect(self._show_progress)
        self._show_progress()

    def refresh(self) -> None:
        project = self.document.committed
        if not self._announced.isActive():
            caution = tr("Results are hypotheses to test, not forecasts.")
            provenance = " ".join(project.workshop.provenance.split())
            self.message.show_text(provenance or caution)
        if project is not self._checked:
            self._checked, self.warnings = project, notice_texts(project, project_notices(project))
        self.to_check.setText(tr("{} to check").format(len(self.warnings)))
        self.to_check.setVisible(bool(self.warnings))

    def _announce(self, text: str) -> None:
        self.message.show_text(text)
        self._announced.start()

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
        dialog = QDialog(self)
        dialog.setWindowTitle(tr("Things to check"))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        lines = [basics.label(warning, "warning", wrap=True) for warning in self.warnings]
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(dialog.reject)
        listing = basics.scrolling(basics.panel(basics.column(*lines, None)))
        dialog.setLayout(basics.column(listing, close, margin=theme.MARGIN))
        dialog.resize(620, min(110 + 50 * len(lines), 520))
        dialog.open()
