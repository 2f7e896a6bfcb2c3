"""Say where in the life cycle each stressor acts."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QGridLayout, QLabel, QMenu, QToolButton, QWidget

import rpa_engine
from joe_desktop.analysis.recovery.rates import workbook_notices
from joe_desktop.model import Project, Stressor, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits import species as edits
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import literal, tip
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    button,
    column,
    label,
    link_button,
    panel,
    row,
    say,
    scrolling,
)
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording import species
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr


def _listed(document: Document) -> list[Stressor]:
    hidden = document.shared.hidden
    return [s for s in document.project.stressors if s.curves and s.id not in hidden]


def uncounted(document: Document) -> int:
    """How many stressors are meant for the population model, and act nowhere in this species."""
    profile = document.project.profile
    rates = rpa_engine.stressor_targets(profile, by_stage=True) if profile else {}
    meant = (s for s in _listed(document) if s.enabled and s.population_only)
    return sum(rates.keys().isdisjoint(edits.targets_of(stressor)) for stressor in meant)


class WorkbookOffer(QWidget):
    """Says that stressors act elsewhere than their workbook has them, and changes it in a click."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.notice = banner("warning")
        self.accept = button(tr("Follow the workbook"), partial(self._edit, edits.follow_workbook))
        self.decline = button(tr("Keep as it is"), partial(self._edit, edits.decline_workbook))
        self.setLayout(row((self.notice, 1), self.accept, self.decline))

    def refresh(self) -> None:
        project, hidden = self.document.project, self.document.shared.hidden
        misplaced = notice_texts(project, workbook_notices(project))
        waiting = species.uncounted(uncounted(self.document)) if project.profile else ""
        say(self.notice, " ".join([*misplaced, waiting]).strip())
        suggested = [s for s in edits.suggested_stressors(project) if s.id not in hidden]
        lines = (f"{s.name}: {', '.join(edits.rate_names(project.profile, s))}" for s in suggested)
        self.accept.setToolTip(tip("\n".join(lines)))
        self.accept.setVisible(bool(suggested))
        self.decline.setVisible(bool(misplaced))
        self.setVisible(bool(misplaced or waiting))

    def _edit(self, change: Callable[[Project], Project]) -> None:
        self.document.edit(tr("Change where a stressor acts"), change(self.document.committed))


class StressorsPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._ids: list[str] = []
        self._lines: list[tuple[QLabel, QLabel, Choice, QToolButton]] = []
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(2 * theme.MARGIN)
        self._grid.setColumnStretch(2, 1)
        self._titles = [label(t, "heading") for t in (tr("Stressor"), tr("The workbook says"))]
        for place, title in enumerate([*self._titles, label(tr("Acts on"), "heading")]):
            self._grid.addWidget(title, 0, place)
        advice = tr(
            "A stressor normally lowers carrying capacity. It can instead multiply vital rates, "
            "every year; then it is not counted in carrying capacity too. FSA scores do not change."
        )
        self.offer, self.empty = WorkbookOffer(document), banner("note")
        self.setLayout(
            column(
                label(advice, "muted", wrap=True),
                self.offer,
                self.empty,
                (scrolling(panel(column(self._grid, None))), 1),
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
        for index, (name, words, choice, several) in enumerate(self._lines):
            used = index < len(stressors)
            name.setVisible(used)
            words.setVisible(used and from_workbook)
            choice.setVisible(used)
            several.setVisible(used)
            if used:
                self._show_line(index, stressors[index], rates)
        say(self.empty, "" if stressors else tr("No stressor has a curve yet."))
        self.offer.refresh()

    def _add_line(self) -> None:
        index = len(self._lines)
        choice = Choice(tr("Acts on"), lambda keys: self._aim(index, keys.splitlines()), width=16)
        several = link_button(tr("Several…"), tr("Several rates"))
        menu = QMenu(several)
        menu.aboutToShow.connect(partial(self._list_rates, index, menu))
        several.setMenu(menu)
        several.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        line = label(wrap=True), label(role="muted", wrap=True), choice, several
        line[0].setMinimumWidth(170)
        line[1].setMinimumWidth(130)
        self._lines.append(line)
        for place, widget in enumerate(line):
            self._grid.addWidget(widget, len(self._lines), place)

    def _show_line(self, index: int, stressor: Stressor, rates: dict[str, str]) -> None:
        name, words, choice, several = self._lines[index]
        off = tr("{stressor} (switched off)").format(stressor=stressor.name)
        name.setText(stressor.name if stressor.enabled else off)
        words.setText(", ".join(filter(None, [stressor.life_stage, stressor.parameter])))
        default = tr("Not counted") if stressor.population_only else tr("Carrying capacity")
        keys, lacking = edits.targets_of(stressor), tr("{rate} (not in this species)")
        # Several rates are one option, whose value has a key on each line.
        current = "\n".join(keys)
        options = {"": default} | rates
        options.setdefault(current, ", ".join(rates.get(k, lacking.format(rate=k)) for k in keys))
        choice.setAccessibleName(tr("{stressor} acts on").format(stressor=stressor.name))
        choice.offer(options.items())
        choice.choose(current)
        choice.setToolTip(tip(options[current]))
        several.setAccessibleName(tr("Several rates for {stressor}").format(stressor=stressor.name))

    def _list_rates(self, index: int, menu: QMenu) -> None:
        """Every rate of the species, with a tick on those that the stressor acts on."""
        menu.clear()
        project = self.document.project
        if project.profile and (stressor := project.stressor(self._ids[index])):
            rates = rpa_engine.stressor_targets(project.profile, by_stage=True)
            now = set(edits.targets_of(stressor))
            for key, name in rates.items():
                toggled = [other for other in rates if other in now ^ {key}]
                action = menu.addAction(literal(name), partial(self._aim, index, toggled))
                action.setCheckable(True)
                action.setChecked(key in now)

    def _aim(self, index: int, keys: Iterable[str]) -> None:
        project = self.document.committed
        if stressor := project.stressor(self._ids[index]):
            aimed = replace(edits.aimed_at(stressor, keys), rates_settled=True)
            self.document.edit(tr("Change where a stressor acts"), put_stressor(project, aimed))
