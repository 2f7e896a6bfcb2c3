"""Where the views of a curve give different FSA scores, and where they do not."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from joe_desktop.analysis.curves.disagreement import Disagreement, disagreement
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column, label
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.translation import tr

NARROWEST_NAME, VERDICT_WIDTH, NARROWEST_VIEW, WIDEST_VIEW = 5.0, 2.9, 2.6, 3.7
"""In heights of a line of text, which is larger in Present."""


class DisagreementPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding = label(wrap=True)
        self.sheet = Sheet(document, tr("FSA score by view"))
        take_spare_height(self.sheet, 74)
        self.sheet.row_chosen.connect(self._select)
        self._computed: tuple[tuple[object, ...], Disagreement] | None = None
        layout = column(self.finding, (self.sheet, 1))
        layout.addStretch(0)
        self.setLayout(layout)

    def refresh(self) -> None:
        dim(self.sheet, False)
        stressor = self.document.stressor
        found = self._found() if stressor and len(stressor.drawn_views) > 1 else None
        scored = np.flatnonzero((found.fsa >= 0).all(axis=0)) if found else np.empty(0, int)
        self.sheet.setVisible(len(scored) > 0)
        if not len(scored):
            self.sheet.show_rows([], [])
        if found is None:
            self.finding.setText(tr("Take a second view to see where they differ."))
        elif not len(scored):
            self.finding.setText(tr("Give the watersheds values to see where the views matter."))
        else:
            self.finding.setText(_finding(int(found.matters.sum()), len(scored)))
            self._tabulate(
                found, scored[np.argsort(~found.matters[scored], kind="stable")].tolist()
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.refresh_if_visible()

    def outdated(self) -> None:
        dim(self.sheet, True)

    def _found(self) -> Disagreement:
        document = self.document
        question = (document.project, document.stressor_id, document.scenario)
        if self._computed is None or self._computed[0] != question:
            self._computed = question, disagreement(*question)
        return self._computed[1]

    def _tabulate(self, found: Disagreement, rows: list[int]) -> None:
        project = self.document.project
        watersheds = [project.watersheds[row] for row in rows]

        widths = self._widths(len(found.names))

        def scores(view: int, name: str) -> Column:
            fsa, capacity = found.fsa[view][rows], found.capacity[view][rows]
            return Column(
                self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, widths[-1] - 10),
                lambda line: int(fsa[line]),
                tooltip=name,
                note=lambda line: format_capacity(capacity[line], project.settings),
                fsa=lambda line: int(fsa[line]),
            )

        columns = [
            Column(
                tr("Watershed"),
                lambda line: watersheds[line].label,
                note=lambda line: watersheds[line].label,
            ),
            Column(tr("Score"), lambda i: tr("differs") if found.matters[rows[i]] else tr("same")),
            *(scores(view, name) for view, name in enumerate(found.names)),
        ]
        keys = [watershed.id for watershed in watersheds]
        self.sheet.show_rows(keys, columns)
        for place, each in enumerate(widths):
            self.sheet.view.setColumnWidth(place, each)
        if self.document.watershed_id in keys:
            self.sheet.go_to_row(keys.index(self.document.watershed_id))

    def _widths(self, views: int) -> list[int]:
        """Share the narrow drawer between the views, so that they are seen side by side."""
        scroll_bar = self.sheet.view.verticalScrollBar().sizeHint().width()
        line = self.fontMetrics().height()
        spare = (self.width() - scroll_bar - 2) / line - VERDICT_WIDTH
        view = min(max((spare - NARROWEST_NAME) / views, NARROWEST_VIEW), WIDEST_VIEW)
        name = max(spare - views * view, NARROWEST_NAME)
        return [int(line * width) for width in (name, VERDICT_WIDTH, *[view] * views)]

    def _select(self, line: int) -> None:
        self.document.select_watershed(str(self.sheet.model.keys[line]))


def _finding(changed: int, scored: int) -> str:
    if not changed:
        return tr("The views give the same FSA score in every watershed.")
    if changed == scored:
        return tr("The choice of view changes the FSA score in every watershed.")
    return tr(
        "The choice of view changes the FSA score in {changed:,} of {scored:,} watersheds. "
        "In the rest it does not."
    ).format(changed=changed, scored=scored)
