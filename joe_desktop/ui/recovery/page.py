"""The Recovery dock at full height: the basin, the room's assumptions, and every verdict."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QMessageBox, QStackedWidget

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.model import replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import blank, verdict_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.recovery.abundance import AbundanceForm
from joe_desktop.ui.recovery.assumptions import AssumptionsPane
from joe_desktop.ui.recovery.basin_pane import BasinPane
from joe_desktop.ui.recovery.columns import recovery_columns, spare_columns
from joe_desktop.ui.recovery.future_pane import FuturePane
from joe_desktop.ui.recovery.outlook import Outlook, Projections
from joe_desktop.ui.widgets.basics import column, complain, link_button, panel, row, tool_button
from joe_desktop.ui.widgets.fields import NumberField, forget_typing, form
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.basin import basin_assumptions
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.recovery import (
    target_sentence,
    verdict_colour,
    verdict_counts,
    verdict_name,
)
from joe_desktop.wording.translation import plural, tr

SIDE_WIDTH = 370
TABLE_TRIM = 46
"""Pixels of margins, frame and scroll bar."""


class RecoveryPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.jobs = Projections(self)
        self._drawn: tuple[object, ...] = ()
        self.basin, self.assumptions = BasinPane(), AssumptionsPane(document)
        self.sheet, self.tally = WatershedSheet(document, tr("Recovery")), Legend()
        self.map = MapPane(document, controls=False)
        self.every, self.as_map = QCheckBox(tr("Every column")), QCheckBox(tr("Map"))
        for box in (self.every, self.as_map):
            box.toggled.connect(self.refresh_if_visible)
        self.warning = tool_button("alert", tr("Recovery warnings"), self._show_warnings, True)
        method = link_button(tr("All assumptions"), tr("All assumptions"), self._show_assumptions)
        self.future = FuturePane(document, reason=False, details=True)
        self.stocking = NumberField(tr("Adults to stock here"), self._stock, optional=True)
        self._stocking = panel(form(self.stocking))
        self._here = panel(column((self.future, 1), self._stocking))
        self._shown_id = ""
        self.abundance = AbundanceForm(document)
        self._left, self.side = QStackedWidget(), QStackedWidget()
        for stack, widgets in (
            (self._left, (self.sheet, self.map)),
            (self.side, (self._here, self.abundance)),
        ):
            for widget in widgets:
                stack.addWidget(widget)
        self.side.setFixedWidth(SIDE_WIDTH)
        under = row((self.tally, 100), None, self.warning, method, self.every, self.as_map)
        self.table = panel(column((self._left, 1), under, gap=2))
        body = row((self.table, 1), self.side, gap=theme.MARGIN)
        self.lay_out(column(self.basin, self.assumptions, (body, 1)))

    def need(self) -> Need | None:
        document = self.document
        if document.project.profile is None:
            return Need(
                tr("This workshop has no species profile"),
                tr(
                    "Risk and recovery time follow from how the fish live. Choose a species, "
                    "or describe your own."
                ),
                tr("Choose a species"),
                lambda: document.page_requested.emit("species:choose"),
            )
        return need_watersheds(document)

    def draw(self) -> None:
        document, jobs = self.document, self.jobs
        jobs.request()
        found: Outlook | None = jobs.rows.result
        self.basin.display(jobs)
        basin = jobs.basins.result[0] if jobs.basins.result else None
        self.assumptions.display(found.active if found else None, basin)
        self._left.setCurrentWidget(self.map if self.as_map.isChecked() else self.sheet)
        self.every.setEnabled(not self.as_map.isChecked())
        self._show_rows(found)
        self._drop_cut_columns()
        self.tally.setVisible(not self.as_map.isChecked())
        selected = found.active.row(document.watershed_id) if found else None
        asking = selected is not None and "reference_adults" in selected.needs
        self.side.setCurrentWidget(self.abundance if asking else self._here)
        self._show_stocking(selected)
        count = len(self._warnings())
        self.warning.setVisible(count > 0)
        self.warning.setText(plural(count, "1 warning", "{count} warnings"))
        self.warning.setIcon(theme.icon("alert", theme.colours.warning))
        dim(self.table, jobs.rows.stale)

    def _show_rows(self, found: Outlook | None) -> None:
        state = found, theme.colours, self.every.isChecked()
        same = len(self._drawn) > 0 and all(a is b for a, b in zip(state, self._drawn, strict=True))
        self._drawn = state
        if found is None:
            self.sheet.show_rows((), ())
            self.tally.show_entries([])
            self.map.show_colouring(blank(self.document.project, ""))
        elif same:
            self.sheet.follow_selection()
        else:
            self.sheet.show_watersheds(
                found.project, recovery_columns(found, self.every.isChecked())
            )
            for place in range(len(self.sheet.model.columns)):
                self.sheet.view.showColumn(place)
            self.sheet.view.fit_columns()
            self.map.show_colouring(verdict_colouring(found.words))
            counts = verdict_counts(found.active.rows).items()
            self.tally.show_entries(
                [(verdict_colour(key), f"{verdict_name(key)} ({count:,})") for key, count in counts]
            )

    def _drop_cut_columns(self) -> None:
        """Half a figure reads as a smaller one. The last columns are also said beside the fan."""
        view, columns = self.sheet.view, range(len(self.sheet.model.columns))
        for place in columns:
            view.showColumn(place)
        room = self.width() - SIDE_WIDTH - TABLE_TRIM
        spare = [] if self.every.isChecked() else spare_columns(self.sheet.model.columns)
        while spare and sum(map(view.columnWidth, columns)) > room:
            view.hideColumn(spare.pop())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._drop_cut_columns()

    def _show_stocking(self, selected: WatershedRecovery | None) -> None:
        watershed = self.document.watershed
        if watershed and watershed.id != self._shown_id:
            self._shown_id = watershed.id
            forget_typing(self._stocking)
        self._stocking.setVisible(selected is not None and selected.extirpated)
        self.stocking.display_number(watershed.stocked_adults if watershed else None)

    def _stock(self, adults: float | None) -> None:
        if watershed := self.document.watershed:
            stocked = [replace(watershed, stocked_adults=adults)]
            text = tr("Stock {name}").format(name=watershed.label)
            self.document.edit(text, put_watersheds(self.document.committed, stocked))

    def _warnings(self) -> tuple[str, ...]:
        found: Outlook | None = self.jobs.rows.result
        if found is None:
            return ()
        return notice_texts(found.project, self.document.shared.notices(found.active.notices))

    def _show_warnings(self) -> None:
        complain(self, tr("Recovery warnings"), "\n\n".join(self._warnings()))

    def _show_assumptions(self) -> None:
        if not self.jobs.basins.result:
            return
        basin, document = self.jobs.basins.result[-1], self.document
        assumed = notice_texts(document.project, document.shared.notices(basin.recovery.assumed))
        said = [target_sentence(basin.recovery), *assumed, *basin_assumptions(basin)]
        box = QMessageBox(self, text="\n\n".join(said), textFormat=Qt.TextFormat.PlainText)
        box.setWindowTitle(tr("What the projections assume"))
        box.setStyleSheet("QLabel#qt_msgbox_label { min-width: 720px; }")
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
