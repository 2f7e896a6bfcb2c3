"""The species window: rates on the left, and what follows from them on the right."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QProgressBar, QTabWidget, QWidget

import rpa_engine
from joe_desktop.files.atomic import atomic_write
from joe_desktop.model import InputError, Settings
from joe_desktop.model.edits import species as edits
from joe_desktop.model.settings import RecoverySettings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.choice import SpeciesChoice
from joe_desktop.ui.species.facts import FactsDialog
from joe_desktop.ui.species.rates import RatesEditor
from joe_desktop.ui.species.report import ReportPage
from joe_desktop.ui.species.results import ResultsPage, assess
from joe_desktop.ui.species.stressors import StressorsPage
from joe_desktop.ui.widgets.basics import EmptyState, column, complain, panel, row, tool_button
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.file_dialogs import ask_to_open, ask_to_save
from joe_desktop.ui.widgets.history import history_buttons
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.wording.translation import tr
from rpa_engine import Profile, ProfileError


class SpeciesPane(LivePane):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setWindowFlag(Qt.WindowType.Window)
        self.setWindowTitle(tr("Species"))
        self.resize(1200, 680)
        self.job = self.live_job(tr("Species assessment"))
        self.species = SpeciesChoice(document, width=26)
        self.rates = RatesEditor(document)
        self.rates.setFixedWidth(400)
        self.results, self.report = ResultsPage(document), ReportPage()
        self.stressors = StressorsPage(document)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.results, tr("Life cycle"))
        self.tabs.addTab(self.stressors, tr("Where stressors act"))
        self.tabs.addTab(self.report, tr("Full assessment"))
        self.content = panel(row(self.rates, (self.tabs, 1), gap=theme.MARGIN))
        self.empty = EmptyState(
            tr("No species yet"),
            tr("Choose one of the published species above, or make your own from a few facts."),
        )
        self.busy = QProgressBar(maximum=0, textVisible=False)
        self.busy.setAccessibleName(tr("Assessing"))
        self.busy.setFixedWidth(90)
        layout = column(self._commands(), (self.content, 1), (self.empty, 1), margin=theme.MARGIN)
        self.setLayout(layout)

    def _commands(self) -> QWidget:
        self.copy = tool_button("content-copy", tr("Copy"), self._copy, True)
        self.export = tool_button("export", tr("Export profile…"), self._export, True)
        self.remove = tool_button("delete-outline", tr("Remove"), self._remove, True)
        undo, redo = history_buttons(self.document, self)
        QShortcut(QKeySequence(QKeySequence.StandardKey.Close), self).activated.connect(self.close)
        new = tool_button("plus", tr("New from facts…"), self._ask_facts, True)
        load = tool_button("import", tr("Import profile…"), self._import, True)
        buttons = new, self.copy, load, self.export, self.remove
        return panel(row(self.species, *buttons, None, self.busy, undo, redo, gap=2))

    def refresh(self) -> None:
        project = self.document.project
        profile = project.profile
        self.species.refresh()
        self.content.setVisible(profile is not None)
        self.empty.setVisible(profile is None)
        self.copy.setEnabled(profile is not None)
        self.export.setEnabled(profile is not None)
        self.remove.setEnabled(profile is not None and edits.is_own(profile))
        if profile is None:
            self.job.clear()
        else:
            self.job.request(assess, profile, _relevant(project.settings))
            self._show_profile(profile)
        self.busy.setVisible(self.job.stale)

    def _show_profile(self, profile: Profile) -> None:
        found = self.job.result
        if found and found.profile.name != profile.name:
            found = None
        self.results.show_cycle(profile)
        failure = "" if self.job.stale else self.job.error
        self.results.show_assessment(found, failure or tr("Assessing…"))
        self.report.show_report(profile, found)
        for widget in (self.results.findings, self.report):
            dim(widget, self.job.stale and found is not None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not a shortcut, so that Esc in a half-typed cell only abandons the typing.
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing(self)
        super().closeEvent(event)

    def _ask_facts(self) -> None:
        FactsDialog(self.document, self).open()

    def _copy(self) -> None:
        project = self.document.committed
        if project.profile:
            self.document.edit(tr("Copy species"), edits.copy_species(project, project.profile))
            self.rates.title.setFocus()
            self.rates.title.selectAll()

    def _remove(self) -> None:
        project = self.document.committed
        if project.profile:
            self.document.edit(tr("Remove species"), edits.remove_species(project, project.profile))

    def _import(self) -> None:
        name = ask_to_open(self, tr("Import profile"), _kinds())
        if not name:
            return
        try:
            profile = rpa_engine.load_profile(Path(name))
        except ProfileError as error:
            complain(self, tr("The profile was not imported"), str(error))
            return
        added = edits.add_species(self.document.committed, profile)
        self.document.edit(tr("Import species"), added)

    def _export(self) -> None:
        finish_typing(self)
        profile = self.document.committed.profile
        if profile is None:
            return
        title = tr("Export profile")
        name, _ = ask_to_save(self, title, edits.file_name(profile), _kinds())
        if not name:
            return
        path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
        try:
            with atomic_write(path) as temporary:
                temporary.write_text(rpa_engine.profile_text(profile), encoding="utf-8")
        except InputError as error:
            complain(self, tr("The profile was not exported"), str(error))
        else:
            self.document.announced.emit(tr("Saved {name}.").format(name=path.name))


def _kinds() -> str:
    return tr("Species profile (*.toml)")


def _relevant(settings: Settings) -> Settings:
    """Only what an assessment depends on, so that other changes do not restart it."""
    chosen = settings.recovery
    kept = RecoverySettings(chosen.risk, chosen.catastrophe, chosen.threshold)
    return Settings(seed=settings.seed, recovery=kept)
