"""Any two scenarios side by side: on maps, in a table, and by what holds one watershed back."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QStackedWidget, QWidget

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import CATEGORIES
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.map.colourings import Colouring, change_colouring, fsa_colouring
from joe_desktop.ui.map.legend import MapLegend
from joe_desktop.ui.scenarios.columns import change_column, change_units
from joe_desktop.ui.scenarios.effect import EffectCard, Subject, recovery_changes
from joe_desktop.ui.scenarios.pair import ScenarioPair, need_scenario
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import column, label, panel, row, scrolling
from joe_desktop.ui.widgets.columns import capacity_columns, name_column
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.pictures import Picture, every_curve, totals_only
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, Switch
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.translation import tr

LONGEST_TITLE = 18
RECOVERY_COLUMN = 6


class _TitledMap(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.title, self.canvas, self.legend = (
            ElidedLabel("heading"),
            MapCanvas(document),
            MapLegend(),
        )
        self.setLayout(column(self.title, (self.canvas, 1), self.legend, gap=4))

    def display(self, title: str, colouring: Colouring) -> None:
        self.title.show_text(title)
        self.canvas.setAccessibleName(tr("Map: {title}").format(title=title))
        self.canvas.show_map(self.canvas.document.project, colouring)
        self.legend.show_key(colouring, self.canvas.notes())


class ComparePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.finding = label(role="lead", wrap=True)
        self.maps = (_TitledMap(document), _TitledMap(document))
        self.sheet = WatershedSheet(document, tr("Scenarios side by side"))
        self.card = EffectCard(document, tr("Effect of the scenario"))
        self.bars = BarChart(tr("Capacity by kind of threat"))
        self.key = Legend()
        both = panel(row(*((each, 1) for each in self.maps), gap=theme.MARGIN))
        both.setAccessibleName(tr("Maps of two scenarios"))
        caption = label(tr("Capacity left by each kind of threat:"), "muted")
        chart = panel(column(row(caption, (self.key, 1)), self.bars, None))
        chart.setAccessibleName(self.bars.accessibleName())
        Picture(both, document, totals_only)
        Picture(chart, document, every_curve)
        self._stack = QStackedWidget()
        self._faces: dict[str, QWidget] = {"maps": both, "change": both, "table": self.sheet}
        self._faces["here"] = panel(column(self.card, scrolling(chart)))
        for face in dict.fromkeys(self._faces.values()):
            self._stack.addWidget(face)
        titles = (tr("Maps"), tr("Change"), tr("Table"), tr("This watershed"))
        self.mode = Switch(
            dict(zip(self._faces, titles, strict=True)), lambda _: self.refresh_if_visible()
        )
        self.lay_out(column(row(self.pair, None, self.mode), self.finding, (self._stack, 1)))

    def need(self) -> Need | None:
        return need_scenario(self.document)

    def draw(self) -> None:
        project, mode = self.document.project, self.mode.value
        scenario, against = self.pair.settle()
        before, after = self.document.estimate_of(against), self.document.estimate_of(scenario)
        names = project.scenario_name(against), project.scenario_name(scenario)
        self.finding.setText(_finding(before, after))
        self.finding.setVisible(mode != "here")
        self._stack.setCurrentWidget(self._faces[mode])
        if mode == "table" and project.profile:
            self.job.request(recovery_changes, project, scenario, against, None)
        else:
            self.job.clear()
        if mode == "table":
            self.sheet.show_watersheds(project, self._columns(before, after, names))
            # Its words arrive after the columns have been fitted.
            self.sheet.view.setColumnWidth(RECOVERY_COLUMN, 160)
        elif mode == "here":
            watershed = self.document.watershed
            self.card.display(
                Subject(watershed.label if watershed else "", project, scenario, against)
            )
            self._show_categories(before, after, names)
        elif mode == "maps":
            self.maps[0].display(names[0], fsa_colouring(before))
            self.maps[1].display(names[1], fsa_colouring(after))
        else:
            self.maps[0].display(
                tr("From {0} to {1}").format(*names), change_colouring(before, after)
            )
        self.maps[1].setVisible(mode == "maps")

    def _columns(self, before: Estimate, after: Estimate, names: tuple[str, str]) -> list[Column]:
        project = self.document.project
        columns = [name_column(project)]
        for estimate, name in zip((before, after), names, strict=True):
            capacity, score = capacity_columns(estimate)
            short = shortened(name, LONGEST_TITLE)
            columns += [replace(capacity, title=f"{short}\n{capacity.title}", tooltip=name), score]
        title = tr("Change\n{units}").format(units=change_units(project.settings))
        columns.append(change_column(title, after.capacity - before.capacity, project.settings))
        return [*columns, self._recovery_column()] if project.profile else columns

    def _recovery_column(self) -> Column:
        known = {} if self.job.stale else self.job.result or {}
        changes = [known.get(watershed.id) for watershed in self.document.project.watersheds]
        waiting = tr("working it out…") if self.job.stale else "–"
        return Column(
            tr("Recovery to\nthe objective"),
            lambda w: (
                change.years_gained or change.direction / 2 if (change := changes[w]) else None
            ),
            lambda w: change.headline if (change := changes[w]) else waiting,
            note=lambda w: change.sentence if (change := changes[w]) else self.job.error,
        )

    def _show_categories(self, before: Estimate, after: Estimate, names: tuple[str, str]) -> None:
        """The guide's Figure 18, for two scenarios at once."""
        w, settings = self.document.row or 0, self.document.project.settings
        colours = (theme.colours.muted, theme.colours.accent)
        shares = {
            tr(title): (before.by_category[key][w], after.by_category[key][w])
            for key, title in CATEGORIES.items()
            if not np.isnan(before.by_category[key][w]) or not np.isnan(after.by_category[key][w])
        }
        self.bars.show_bars(
            [
                Bar(title * (not side), share, format_capacity(share, settings), colours[side])
                for title, pair in shares.items()
                for side, share in enumerate(pair)
            ]
        )
        self.key.show_entries(list(zip(colours, names, strict=True)))


def _finding(before: Estimate, after: Estimate) -> str:
    change, total = after.capacity - before.capacity, len(after.capacity)
    higher, lower = int((change > SLACK).sum()), int((change < -SLACK).sum())
    if not higher and not lower:
        return tr("Capacity is the same in every watershed.")
    scored = (before.fsa >= 0) & (after.fsa >= 0)
    said = []
    if higher:
        text = tr("Capacity is higher in {0:,} of {1:,} watersheds, and the FSA score in {2:,}.")
        said.append(text.format(higher, total, int((scored & (after.fsa > before.fsa)).sum())))
    if lower:
        text = tr("Capacity is lower in {0:,} of {1:,} watersheds, and the FSA score in {2:,}.")
        said.append(text.format(lower, total, int((scored & (after.fsa < before.fsa)).sum())))
    return " ".join(said)
