"""Every watershed's scores against its objective."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QMenu, QToolButton, QWidget

from joe_desktop.analysis.capacity.status import Status, status
from joe_desktop.model import BASELINE
from joe_desktop.ui.document import Document
from joe_desktop.ui.status import columns
from joe_desktop.ui.status.ratings import aspects, metrics
from joe_desktop.ui.widgets.basics import column, label, link_button, row
from joe_desktop.ui.widgets.columns import capacity_columns, name_column
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.translation import tr


class OverviewPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding = label(role="lead", wrap=True)
        self.sheet = WatershedSheet(document, tr("Status"))
        self.detailed = QCheckBox(tr("Densities and reliability"))
        self.detailed.toggled.connect(self.refresh_if_visible)
        self.lay_out(
            column(
                row((self.finding, 1), self.detailed),
                (self.sheet, 1),
                row(label(tr("Show on the map:"), "muted"), *self._map_buttons(), None, gap=2),
            )
        )

    def _map_buttons(self) -> list[QWidget]:
        show = self.document.map_requested.emit
        titles = {"adult": tr("Adults"), "immature": tr("Immature"), "historic": tr("Historic")}
        titles |= {"objective": tr("Objective"), "gap": tr("Gap"), "fsa": tr("Predicted")}
        buttons = [
            link_button(title, tr("Map: {0}").format(title), partial(show, key))
            for key, title in titles.items()
        ]
        menu = QMenu(self)
        for metric in metrics():
            for aspect in aspects():
                title = f"{metric.title}: {aspect.title.lower()}"
                menu.addAction(title, partial(show, f"{metric.key}_{aspect.key}"))
            menu.addSeparator()
        more = link_button(tr("Reliability ▾"), tr("Map: reliability"))
        more.setMenu(menu)
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return [*buttons, more]

    def need(self) -> Need | None:
        return need_watersheds(self.document)

    def draw(self) -> None:
        result = status(self.document.project)
        self.finding.setText(_finding(result))
        shown, view = self._columns(result), self.sheet.view
        self.sheet.show_watersheds(self.document.project, shown)
        # Room for a score that is typed later.
        room = view.fontMetrics().horizontalAdvance(f"0{columns.JUDGED}") + 14
        for place, each in enumerate(shown):
            if each.fsa and each.write:
                view.setColumnWidth(place, max(view.columnWidth(place), room))

    def _columns(self, result: Status) -> list[Column]:
        project = self.document.project
        shown = [name_column(project)]
        for metric in metrics():
            shown.append(columns.score_column(project, result, metric))
            if self.detailed.isChecked():
                shown.append(columns.density_column(project, metric))
                shown += [columns.reliability_column(project, metric, each) for each in aspects()]
                shown.append(columns.comment_column(project, metric))
        capacity, score = capacity_columns(self.document.estimate_of(BASELINE))
        return [
            *shown,
            columns.objective_column(result),
            columns.gap_column(result),
            replace(capacity, title=tr("Predicted\ncapacity")),
            replace(score, title=tr("Predicted\nFSA")),
        ]


def _finding(result: Status) -> str:
    known = int((result.adult >= 0).sum())
    if not known:
        return tr(
            "No scores yet. Type a judged score (0 to 5) under Adults now, or give densities."
        )
    text = tr("Adults meet the objective in {met:,} of {known:,} scored watersheds.")
    text = text.format(met=int((result.gap == 0).sum()), known=known)
    if gone := int(result.extirpated.sum()):
        text += " " + tr("None are left in {0:,}.").format(gone)
    return text
