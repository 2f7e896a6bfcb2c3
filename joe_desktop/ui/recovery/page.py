"""The Recovery dock: the fish now and in the long run, the verdicts, and one watershed's fan."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QStackedWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import blank, verdict_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.recovery import NARROW
from joe_desktop.ui.recovery.abundance import AbundanceForm
from joe_desktop.ui.recovery.assumptions import Assumptions
from joe_desktop.ui.recovery.basin_pane import BasinPane
from joe_desktop.ui.recovery.columns import recovery_columns
from joe_desktop.ui.recovery.future_pane import FuturePane
from joe_desktop.ui.recovery.outlook import Outlook, Projections
from joe_desktop.ui.recovery.watershed_row import WatershedRow
from joe_desktop.ui.widgets.basics import column, complain, panel, row, scrolling, tool_button
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Need, Page, Switch, need_watersheds
from joe_desktop.wording.basin import which_case
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr

SHORT = 620
"""In a shorter window, as with large text, the basin goes beside the fan and not above it."""
ALWAYS_SHOWN = 3
"""Columns of the table."""
TABLE_TRIM = 30
"""Pixels of frame and scroll bar."""


class RecoveryPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.jobs = Projections(self)
        self._drawn: tuple[object, ...] = ()
        self._narrow = False
        self.basin, self.assumptions = BasinPane(document), Assumptions(document, self)
        self.sheet = WatershedSheet(document, tr("Recovery"))
        self.map = MapPane(document, controls=False)
        views = {"map": tr("Map"), "table": tr("Table")}
        self.view = Switch(views, lambda _: self.refresh_if_visible())
        self.every = QCheckBox(tr("Every column"))
        self.every.toggled.connect(self.refresh_if_visible)
        self.warning = tool_button("alert", tr("Recovery warnings"), self._show_warnings, True)
        self.assume = tool_button(
            "tune-variant", tr("Assumptions"), lambda: self.assumptions.open_at(self.assume), True
        )
        self.future = FuturePane(document, theme.TEXT_PIXELS, reason=True, details=True)
        self.here, self.abundance = WatershedRow(document), AbundanceForm(document)
        self._fan = panel(column((self.future, 1), self.here))
        self._left, self.side = QStackedWidget(), QStackedWidget()
        for stack, widgets in (
            (self._left, (self.map, self.sheet)),
            (self.side, (self._fan, self.abundance)),
        ):
            for widget in widgets:
                stack.addWidget(widget)
        under = row(self.view, self.every, None, self.warning, self.assume)
        self.table = panel(column(self._left))
        self._beside_fan = column((self.table, 1))
        # The buttons stay in sight when large text makes the rest scroll.
        self._wide_only = panel(column((scrolling(panel(self._beside_fan)), 1), under, gap=2))
        self._body = row((self._wide_only, 1), (self.side, 1), gap=2 * theme.MARGIN)
        self._above_fan = column(self.basin, (self._body, 1))
        self.lay_out(self._above_fan)
        for wide_only in (self.basin, self.table, self._wide_only, self.here):
            # They are hidden in a narrow dock, so they must not stop it from getting narrow.
            wide_only.setMinimumWidth(1)

    def open(self, assumption: str) -> None:
        """With the cursor in one of the assumptions, once the page has its place."""

        def ask() -> None:
            if self.assume.isVisible():
                self.assumptions.open_at(self.assume)
                self.assumptions.fields[assumption].setFocus()
                self.assumptions.fields[assumption].selectAll()

        QTimer.singleShot(0, self, ask)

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
        if self._narrow:
            jobs.clear()
            self.side.setCurrentWidget(self._fan)
            return
        jobs.request()
        found: Outlook | None = jobs.rows.result
        self.basin.display(jobs)
        self.assumptions.show_result(jobs.basins.result[-1] if jobs.basins.result else None)
        as_table = self.view.value == "table"
        self._left.setCurrentWidget(self.sheet if as_table else self.map)
        short = self._beside_fan.indexOf(self.basin) >= 0
        for place, share in enumerate((3, 2) if as_table else (5, 6) if short else (1, 1)):
            self._body.setStretch(place, share)
        self._body.setSpacing(2 if short else 2 * theme.MARGIN)
        self.every.setVisible(as_table)
        self._show_rows(found)
        self._drop_cut_columns()
        selected = found.active.row(document.watershed_id) if found else None
        asking = selected is not None and "reference_adults" in selected.needs
        if not asking and self.abundance.isAncestorOf(self.focusWidget() or self):
            # The focus would pass to Trend, where stray typing sets a decline.
            self._left.setFocus()
        self.side.setCurrentWidget(self.abundance if asking else self._fan)
        self.warning.setVisible(bool(self._warnings()))
        self.warning.setIcon(theme.icon("alert", theme.colours.warning))
        dim(self.table, jobs.rows.stale)

    def _show_rows(self, found: Outlook | None) -> None:
        state = found, theme.colours, self.every.isChecked()
        same = len(self._drawn) > 0 and all(a is b for a, b in zip(state, self._drawn, strict=True))
        self._drawn = state
        if found is None:
            self.sheet.show_rows((), ())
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
            self.map.show_title(which_case(found.active))

    def _drop_cut_columns(self) -> None:
        """Half a figure reads as a smaller one. The last columns are also said beside the fan."""
        view, columns = self.sheet.view, range(len(self.sheet.model.columns))
        for place in columns:
            view.showColumn(place)
        space = self.width() * 3 // 5 - TABLE_TRIM
        spare = [] if self.every.isChecked() else list(columns[ALWAYS_SHOWN:])
        while spare and sum(map(view.columnWidth, columns)) > space:
            view.hideColumn(spare.pop())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._drop_cut_columns()
        place = self._beside_fan if self.window().height() < SHORT else self._above_fan
        if place.indexOf(self.basin) < 0:
            place.insertWidget(0, self.basin)
            self.refresh_if_visible()
        if self._narrow != (narrow := self.width() < NARROW):
            self._narrow = narrow
            self.future.set_beside_curve(narrow)
            for wide_only in (self.basin, self._wide_only, self.here):
                wide_only.setVisible(not narrow)
            self.refresh_if_visible()

    def _warnings(self) -> tuple[str, ...]:
        found: Outlook | None = self.jobs.rows.result
        if found is None:
            return ()
        return notice_texts(found.project, self.document.shared.notices(found.active.notices))

    def _show_warnings(self) -> None:
        complain(self, tr("Recovery warnings"), "\n\n".join(self._warnings()))
