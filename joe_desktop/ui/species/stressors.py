"""Say where in the life cycle each stressor acts."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLabel

import rpa_engine
from joe_desktop.model import Project, Stressor
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits import species as edits
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    button,
    column,
    label,
    panel,
    row,
    say,
    scrolling,
)
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording import species
from joe_desktop.wording.translation import tr


def _listed(document: Document) -> list[Stressor]:
    hidden = document.shared.hidden
    return [s for s in document.project.stressors if s.curves and s.id not in hidden]


def uncounted(document: Document) -> int:
    """How many stressors are meant for the population model, and act nowhere in this species."""
    profile = document.project.profile
    rates = rpa_engine.stressor_targets(profile, by_stage=True) if profile else {}
    meant = (s for s in _listed(document) if s.enabled and s.population_only)
    return sum(edits.target_of(stressor) not in rates for stressor in meant)


class StressorsPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._ids: list[str] = []
        self._lines: list[tuple[QLabel, QLabel, Choice]] = []
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(2 * theme.MARGIN)
        self._titles = [label(t, "heading") for t in (tr("Stressor"), tr("The workbook says"))]
        for place, title in enumerate([*self._titles, label(tr("Acts on"), "heading")]):
            self._grid.addWidget(title, 0, place)
        advice = tr(
            "A stressor normally lowers carrying capacity. It can instead multiply one rate, "
            "every year; then it is not counted in carrying capacity too. FSA scores do not change."
        )
        self.notice = banner("warning")
        self.accept = button(tr("Follow the workbook"), self._accept_suggestions)
        self.setLayout(
            column(
                label(advice, "muted", wrap=True),
                row((self.notice, 1), self.accept),
                (scrolling(panel(column(row(self._grid, None), None))), 1),
            )
        )

    def refresh(self) -> None:
        project = self.document.project
        if project.profile is None:
            return
        rates = rpa_engine.stressor_targets(project.profile, by_stage=True)
        stressors = _listed(self.document)
        stressors.sort(key=lambda stressor: not stressor.population_only)
        self._ids = [stressor.id for stressor in stressors]
        while len(self._lines) < len(stressors):
            self._add_line()
        from_workbook = any(s.life_stage or s.parameter for s in stressors)
        self._titles[1].setVisible(from_workbook)
        for index, (name, words, choice) in enumerate(self._lines):
            used = index < len(stressors)
            name.setVisible(used)
            words.setVisible(used and from_workbook)
            choice.setVisible(used)
            if used:
                self._show_line(index, stressors[index], rates)
        empty = "" if stressors else tr("No stressor has a curve yet.")
        say(self.notice, species.uncounted(uncounted(self.document)) or empty)
        suggested = [s for s in edits.suggested_stressors(project) if s.id in self._ids]
        self.accept.setVisible(bool(suggested))
        lines = (f"{s.name}: {rates[edits.target_of(s)]}" for s in suggested)
        self.accept.setToolTip(tip("\n".join(lines)))

    def _add_line(self) -> None:
        choice = Choice(tr("Acts on"), partial(self._aim, len(self._lines)), width=22)
        line = label(wrap=True), label(role="muted", wrap=True), choice
        line[0].setMinimumWidth(200)
        line[1].setMinimumWidth(150)
        self._lines.append(line)
        for place, widget in enumerate(line):
            self._grid.addWidget(widget, len(self._lines), place)

    def _show_line(self, index: int, stressor: Stressor, rates: dict[str, str]) -> None:
        name, words, choice = self._lines[index]
        off = tr("{stressor} (switched off)").format(stressor=stressor.name)
        name.setText(stressor.name if stressor.enabled else off)
        words.setText(", ".join(filter(None, [stressor.life_stage, stressor.parameter])))
        default = tr("Not counted") if stressor.population_only else tr("Carrying capacity")
        options = {"": default} | rates
        key = edits.target_of(stressor)
        options.setdefault(key, tr("{rate} (not in this species)").format(rate=key))
        choice.setAccessibleName(tr("{stressor} acts on").format(stressor=stressor.name))
        choice.offer(options.items())
        choice.choose(key)

    def _aim(self, index: int, key: str) -> None:
        project = self.document.committed
        if stressor := project.stressor(self._ids[index]):
            self._edit(put_stressor(project, edits.aimed_at(stressor, key)))

    def _accept_suggestions(self) -> None:
        self._edit(edits.follow_workbook(self.document.committed))

    def _edit(self, project: Project) -> None:
        self.document.edit(tr("Change where a stressor acts"), project)
