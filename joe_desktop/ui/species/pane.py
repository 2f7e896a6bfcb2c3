"""The species page. The species that is shown is always the workshop's."""

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QLayout, QMenu, QToolButton

from joe_desktop.model.edits import species as edits
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.about import AboutPane, show_over
from joe_desktop.ui.species.choosing import use_species
from joe_desktop.ui.species.facts import FactsDialog
from joe_desktop.ui.species.files import export_species, import_species
from joe_desktop.ui.species.life_cycle import LifeCyclePane
from joe_desktop.ui.species.matrix_dialog import MatrixDialog
from joe_desktop.ui.species.stressors import StressorsPane, WorkbookOffer
from joe_desktop.ui.widgets.basics import (
    Choice,
    EmptyState,
    banner,
    button,
    column,
    panel,
    row,
    say,
    tool_button,
)
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr

SIDE_WIDTH = 450


class SpeciesPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._sent_to_choose = False
        """The outlook asked for a species, and comes back once one is picked."""
        self.species = Choice(tr("Species"), self._pick, width=24)
        self.warnings = banner("warning")
        self.cycle, self.about = LifeCyclePane(document), AboutPane(document)
        self.about.setFixedWidth(SIDE_WIDTH)
        self.content = panel(row((self.cycle, 1), self.about, gap=theme.MARGIN))
        self.empty = EmptyState(
            tr("No species"),
            tr(
                "Recovery needs one. Choose a published species above, import a CEMPRA life "
                "cycle, or make your own from a few facts or a matrix."
            ),
        )
        self.offer = WorkbookOffer(document)
        said = self.offer, self.warnings
        self.setLayout(column(self._commands(), *said, (self.content, 1), (self.empty, 1), gap=6))
        document.edited.connect(self._clear_warnings)
        document.replaced.connect(self._clear_warnings)

    def _commands(self) -> QLayout:
        new = tool_button("plus", tr("New"), show_name=True)
        new.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(new)
        menu.addAction(tr("From a few facts…"), lambda: FactsDialog(self.document, self).open())
        menu.addAction(tr("From a matrix…"), lambda: MatrixDialog(self.document, self).open())
        self.copy = menu.addAction(tr("A copy of this species"), self._copy)
        new.setMenu(menu)
        load = tool_button("import", tr("Import profile…"), self._import, True)
        self.export = tool_button("export", tr("Export profile…"), self._export, True)
        self.remove = tool_button("delete-outline", tr("Remove"), self._remove, True)
        self.aim = button(tr("Where stressors act…"), self._show_stressors)
        self.assess = button(tr("Full assessment"), self._show_assessment)
        files = new, load, self.export, self.remove
        return row(self.species, *files, None, self.aim, self.assess, gap=4)

    def refresh(self) -> None:
        project = self.document.project
        known, profile = edits.known_species(project), project.profile
        none = tr("No species") if project.species else tr("Choose a species…")
        self.species.offer([("", none), *((name, one.title) for name, one in known.items())])
        self.species.choose(profile.name if profile else "")
        self.offer.refresh()
        self.content.setVisible(profile is not None)
        self.empty.setVisible(profile is None)
        self.copy.setEnabled(profile is not None)
        self.export.setEnabled(profile is not None)
        self.remove.setEnabled(profile is not None and edits.is_own(profile))
        for command in (self.aim, self.assess):
            command.setVisible(profile is not None)
        if profile:
            self.cycle.show_profile(profile)
            self.about.show_profile(profile)

    def open(self, part: str) -> None:
        """`stressors` asks where they act, which takes a species; `choose` lists the species."""
        if part == "stressors" and self.document.project.profile:
            self._show_stressors()
        else:
            self._sent_to_choose = part == "choose"
            self.species.setFocus()
            self.species.showPopup()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._sent_to_choose = False

    def _pick(self, name: str) -> None:
        document, project = self.document, self.document.committed
        profile = edits.known_species(project).get(name)
        if not use_species(document, project, profile):
            self.refresh_if_visible()
        elif profile and self._sent_to_choose:
            document.page_requested.emit("recovery")

    def _clear_warnings(self) -> None:
        say(self.warnings, "")

    def _copy(self) -> None:
        project = self.document.committed
        if profile := project.profile:
            self.document.edit(tr("Copy species"), edits.copy_species(project, profile))
            self.about.title.setFocus()
            self.about.title.selectAll()

    def _remove(self) -> None:
        project = self.document.committed
        if profile := project.profile:
            self.document.edit(tr("Remove species"), edits.remove_species(project, profile))

    def _import(self) -> None:
        say(self.warnings, " ".join(import_species(self.document, self)))

    def _export(self) -> None:
        finish_typing(self)
        if profile := self.document.committed.profile:
            export_species(self.document, self, profile)

    def _show_stressors(self) -> None:
        show_over(self, tr("Where stressors act"), (StressorsPane(self.document), 1))

    def _show_assessment(self) -> None:
        self.document.page_requested.emit("assessment")
