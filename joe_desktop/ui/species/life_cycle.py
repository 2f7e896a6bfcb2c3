"""The left of the species page: the diagram, what the rates as given do, and the stages."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

import rpa_engine
from joe_desktop.model.edits.species import put_species
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.diagram import BIRTH_SERIES, GROUP_SERIES, LifeCycleDiagram
from joe_desktop.ui.species.stage_dialogs import AddStageDialog, LinkDialog
from joe_desktop.ui.species.stage_sheet import StageSheet
from joe_desktop.ui.widgets.basics import column, row, say, scrolling, tool_button
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.species import group_names, refusal
from joe_desktop.wording.translation import tr
from rpa_engine import Profile, ProfileError
from rpa_engine.species.stages import remove_stage
from rpa_engine.species.structure import onward

TALLEST_DIAGRAM = 210


class LifeCyclePane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._editing: Profile | None = None
        self.diagram, self.legend = LifeCycleDiagram(), Legend()
        Picture(self.diagram, document, totals_only)
        self._scroller = scrolling(self.diagram)
        self._scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.sheet = StageSheet(document)
        self.add = tool_button("plus", tr("Add stage…"), self._add, True)
        self.link = tool_button("arrow-right", tr("Link stages…"), self._link_current, True)
        self.remove = tool_button("delete-outline", tr("Remove stage"), self._remove, True)
        self.diagram.chosen.connect(self.sheet.go_to_stage)
        self.diagram.linked.connect(self._link)
        self.sheet.view.selectionModel().currentChanged.connect(lambda: self._follow_cursor())
        commands = row(self.add, self.link, self.remove, None, gap=2)
        self.setLayout(column(self._scroller, self.legend, commands, (self.sheet, 1), gap=4))

    def show_profile(self, profile: Profile) -> None:
        self._editing = profile
        cycle = rpa_engine.life_cycle(profile, None)
        self.diagram.show_cycle(cycle)
        bar = self._scroller.horizontalScrollBar().sizeHint().height()
        self._scroller.setFixedHeight(min(self.diagram.minimumHeight() + bar, TALLEST_DIAGRAM))
        groups = dict.fromkeys(cycle.groups)
        self.legend.show_entries(
            [(theme.series(GROUP_SERIES[group]), group_names()[group]) for group in groups]
            + [
                (theme.series(BIRTH_SERIES), tr("Young for each fish, a year later")),
                (theme.colours.muted, tr("Share that survive a year and go this way")),
            ]
        )
        self.sheet.show_stages(profile)
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        self.diagram.mark(self.sheet.stage)
        self.remove.setEnabled(self.sheet.stage is not None)

    def _add(self) -> None:
        if profile := self._editing:
            last = max((i for i, ways in enumerate(onward(profile)) if ways), default=0)
            after = last if self.sheet.stage is None else self.sheet.stage
            AddStageDialog(self.document, self, profile, after).open()

    def _link_current(self) -> None:
        origin = self.sheet.stage or 0
        self._link(origin, origin + 1)

    def _link(self, origin: int, to: int) -> None:
        if profile := self._editing:
            LinkDialog(
                self.document, self, profile, origin, min(to, len(profile.stages) - 1)
            ).open()

    def _remove(self) -> None:
        if (profile := self._editing) is None or self.sheet.stage is None:
            return
        name = profile.stages[self.sheet.stage].name
        try:
            shorter = remove_stage(profile, name)
        except ProfileError as error:
            needed = tr("The species cannot do without {stage}. {reason}")
            say(self.sheet.refusal, needed.format(stage=name, reason=refusal(error, profile)))
            return
        self.document.edit(tr("Remove stage"), put_species(self.document.committed, shorter))
