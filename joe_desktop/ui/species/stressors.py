"""Say where in the life cycle each stressor acts."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLabel

import rpa_engine
from joe_desktop.analysis.recovery.rates import rate_key, suggested_rate, vital_rate
from joe_desktop.model import Stressor, replace
from joe_desktop.model.edits import put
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
from joe_desktop.wording.translation import tr


class StressorsPage(LivePane):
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
                margin=theme.MARGIN,
            )
        )

    def refresh(self) -> None:
        project = self.document.project
        if project.profile is None:
            return
        rates = rpa_engine.stressor_targets(project.profile)
        stressors = [stressor for stressor in project.stressors if stressor.curves]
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
        waiting = sum(s.population_only and not s.acts_on for s in stressors)
        notice = tr("Stressors for the population model that are not counted yet: {n}.")
        empty = "" if stressors else tr("No stressor has a curve yet.")
        say(self.notice, notice.format(n=waiting) if waiting else empty)
        suggested = self._suggested()
        self.accept.setVisible(bool(suggested))
        lines = (f"{s.name}: {rates[rate_key(s.acts_on)]}" for s in suggested if s.acts_on)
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
        name.setText(stressor.name + ("" if stressor.enabled else tr(" (switched off)")))
        words.setText(", ".join(filter(None, [stressor.life_stage, stressor.parameter])))
        default = tr("Not counted") if stressor.population_only else tr("Carrying capacity")
        options = {"": default} | rates
        key = rate_key(stressor.acts_on) if stressor.acts_on else ""
        options.setdefault(key, tr("{rate} (not in this species)").format(rate=key))
        choice.setAccessibleName(tr("{stressor} acts on").format(stressor=stressor.name))
        choice.offer(options.items())
        choice.choose(key)

    def _aim(self, index: int, key: str) -> None:
        if stressor := self.document.committed.stressor(self._ids[index]):
            self._put([replace(stressor, acts_on=vital_rate(key) if key else None)])

    def _suggested(self) -> list[Stressor]:
        """Only those that would otherwise not count: moving one out of K is the user's call."""
        project = self.document.committed
        return [
            replace(stressor, acts_on=rate)
            for stressor in project.stressors
            if stressor.curves and stressor.population_only and not stressor.acts_on
            if project.profile and (rate := suggested_rate(stressor, project.profile))
        ]

    def _accept_suggestions(self) -> None:
        self._put(self._suggested())

    def _put(self, stressors: list[Stressor]) -> None:
        project = self.document.committed
        aimed = replace(project, stressors=put(project.stressors, *stressors))
        self.document.edit(tr("Change where a stressor acts"), aimed)
