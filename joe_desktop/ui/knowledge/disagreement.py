"""Where the views of a curve give different FSA scores, and where they do not."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QResizeEvent

from joe_desktop.analysis.curves.disagreement import Disagreement, differs_from, disagreement
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, column, label, say
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr

NARROWEST_NAME, NARROWEST_VIEW = 7.5, 1.9
"""In heights of a line of text, which is larger in Present."""
PADDING = 15
MEASURED_NAMES = 200


class DisagreementPane(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.key = label(wrap=True), banner("muted")
        self.sheet = Sheet(document, tr("FSA score by view"))
        self.sheet.view.setWordWrap(True)
        self.sheet.view.horizontalHeader().setMinimumSectionSize(PADDING)
        take_spare_height(self.sheet, 74)
        self.sheet.row_chosen.connect(self._select)
        self._computed: tuple[tuple[object, ...], Disagreement] | None = None
        layout = column(self.finding, self.key, (self.sheet, 1))
        layout.addStretch(0)
        self.setLayout(layout)

    def refresh(self) -> None:
        dim(self.sheet, False)
        stressor = self.document.stressor
        views = stressor.drawn_views if stressor else ()
        own = bool(stressor and views and differs_from(stressor, views))
        found = self._found(tr("In use") * own) if len(views) + own > 1 else None
        scored = np.flatnonzero((found.fsa >= 0).all(axis=0)) if found else np.empty(0, int)
        self.sheet.setVisible(len(scored) > 0)
        if not len(scored):
            self.sheet.show_rows([], [])
            self.key.hide()
        if found is None:
            self.finding.setText(tr("Take a second view to see where they differ."))
        elif not len(scored):
            self.finding.setText(tr("Give the watersheds values to see where the views matter."))
        else:
            said, scenario = _finding(int(found.matters.sum()), len(scored)), self.document.scenario
            if scenario:  # The summary counts them as things are.
                name = self.document.project.scenario_name(scenario)
                said = tr("With “{name}”: {finding}").format(name=name, finding=said)
            self.finding.setText(said)
            self._tabulate(
                found, scored[np.argsort(~found.matters[scored], kind="stable")].tolist()
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.refresh_if_visible()

    def outdated(self) -> None:
        dim(self.sheet, True)

    def _found(self, in_use: str) -> Disagreement:
        document = self.document
        question = (document.project, document.stressor_id, document.scenario, in_use)
        if self._computed is None or self._computed[0] != question:
            self._computed = question, disagreement(*question)
        return self._computed[1]

    def _tabulate(self, found: Disagreement, rows: list[int]) -> None:
        project = self.document.project
        keys = [project.watersheds[row].id for row in rows]
        names = [distinct_labels(project)[key] for key in keys]

        titles, widths = found.names, self._widths(found.names)
        # Where the groups' names would push a view out of sight, letters stand for them.
        if crowded := sum(widths) > self._width:
            titles = tuple(chr(ord("A") + place) for place in range(len(found.names)))
            widths = self._widths(titles)
        lettered = (f"{title}: {name}" for title, name in zip(titles, found.names, strict=True))
        key = ", ".join(each.replace(" ", "\N{NO-BREAK SPACE}") for each in lettered)
        say(self.key, key if crowded else "")

        def scores(view: int, name: str) -> Column:
            fsa, capacity = found.fsa[view][rows], found.capacity[view][rows]
            return Column(
                "\n".join(self._wrapped(titles[view], widths[view + 1])),
                lambda line: int(fsa[line]),
                tooltip=name,
                note=lambda line: format_capacity(capacity[line], project.settings),
                fsa=lambda line: int(fsa[line]),
            )

        columns = [
            Column(tr("Watershed"), names.__getitem__, note=names.__getitem__),
            *(scores(view, name) for view, name in enumerate(found.names)),
        ]
        bar = self.sheet.view.verticalScrollBar()
        scrolled = bar.value() if keys == list(self.sheet.model.keys) else 0
        self.sheet.show_rows(keys, columns)
        self.sheet.view.set_widths(widths)
        # Names often differ only at the end, so they wrap and are never cut short.
        longest = sorted(names, key=len)[-MEASURED_NAMES:]
        lines = max(len(self._wrapped(name, widths[0])) for name in longest)
        height = max(lines, 1) * self.fontMetrics().height() + 7
        self.sheet.view.verticalHeader().setDefaultSectionSize(height)
        if self.document.watershed_id in keys:
            line = keys.index(self.document.watershed_id)
            self.sheet.go_to_row(line)
            # The rows that differ come first, and are not left for one that agrees.
            if found.matters.any() and not found.matters[rows[line]]:
                bar.setValue(scrolled)

    @property
    def _width(self) -> int:
        return self.width() - self.sheet.view.verticalScrollBar().sizeHint().width() - 2

    def _widths(self, groups: Sequence[str]) -> list[int]:
        """A view is as wide as the longest word of its name, and the watersheds have the rest."""
        metrics = self.fontMetrics()
        line = metrics.height()
        words = (max(map(metrics.horizontalAdvance, name.split()), default=0) for name in groups)
        views = [max(word + PADDING, int(NARROWEST_VIEW * line)) for word in words]
        return [max(self._width - sum(views), int(NARROWEST_NAME * line)), *views]

    def _wrapped(self, name: str, width: int) -> list[str]:
        lines: list[str] = []
        for word in name.split():
            if (
                lines
                and self.fontMetrics().horizontalAdvance(f"{lines[-1]} {word}") <= width - PADDING
            ):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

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
