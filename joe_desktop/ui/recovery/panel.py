"""The Recovery panel: from capacity to extinction risk and years to recovery."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QStackedWidget

from joe_desktop.analysis.recovery.outlook import Mvp, WatershedRecovery
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery import words
from joe_desktop.ui.recovery.abundance import AbundanceForm
from joe_desktop.ui.recovery.columns import page_titles, recovery_columns
from joe_desktop.ui.recovery.fan_plot import FanPlot
from joe_desktop.ui.recovery.outlook import Outlook, fans, outlook
from joe_desktop.ui.recovery.risk_settings import RiskSettings
from joe_desktop.ui.species import show_species
from joe_desktop.ui.species.choice import SpeciesChoice
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import column, complain, label, panel, row, tool_button
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Switch
from joe_desktop.wording.translation import tr

LONGEST_NAME = 140
"""Pixels that a watershed's name may take from the findings."""


class RecoveryPanel(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.fan_job = self.live_job(tr("Trajectories"))
        self._drawn: tuple[Outlook | None, theme.Colours] | None = None
        self.species = SpeciesChoice(document)
        self.settings = RiskSettings(document, self)
        self.risk_button = tool_button(
            "tune-variant",
            tr("Risk settings"),
            lambda: self.settings.open_above(self.risk_button),
            show_name=True,
        )
        self.warning = tool_button("alert-outline", tr("Recovery warnings"), self._show_warnings)
        self.risk_button.setToolTip(
            tip(tr("Minimum viable population, in adults. Press to change the risk settings."))
        )
        self.headline, self.detail = ElidedLabel(), ElidedLabel("muted")
        self.detail.setFont(theme.font(12))
        self.headline.setFont(theme.font(15, bold=True))
        self.sheet = WatershedSheet(document, tr("Recovery"))
        self.pages = Switch(page_titles(), self._turn_page)
        self.pages.setStyleSheet("QToolButton { padding: 0 3px; font-size: 12px; }")
        self.sheet.view.horizontalHeader().setFixedHeight(self.fontMetrics().height() + 7)
        self.sheet.view.verticalHeader().setMinimumSectionSize(0)
        self.sheet.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 2)
        self.plot, self.abundance = FanPlot(), AbundanceForm(document)
        self.message = label(role="muted", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        Picture(self.plot, document, totals_only)
        self._lay_out()

    def _lay_out(self) -> None:
        self.side = QStackedWidget()
        for page in (self.message, self.plot, self.abundance):
            self.side.addWidget(page)
        self.side.setMinimumSize(250, 100)
        self.summary = panel(column(self.headline, self.detail, gap=0))
        about = tool_button("fish", tr("Species…"), lambda: show_species(self.document, self), True)
        top = row(self.species, about, self.risk_button, (self.summary, 1), self.warning, gap=2)
        top.insertSpacing(3, theme.MARGIN)
        self.table = panel(column((self.sheet, 1), row(self.pages, None), gap=1))
        layout = column(top, (row((self.table, 5), (self.side, 2)), 1), gap=2)
        layout.setContentsMargins(theme.GAP, 0, theme.GAP, 2)
        self.setLayout(layout)

    def sizeHint(self) -> QSize:
        return QSize(1000, 190)

    def refresh(self) -> None:
        document = self.document
        self.species.refresh()
        if document.project.watersheds:
            self.job.request(outlook, document.project, document.scenario)
        else:
            self.job.clear()
        result: Outlook | None = self.job.result
        self._show_table(result)
        selected = result.active.row(document.watershed_id) if result else None
        self._show_summary(result, selected)
        self._show_side(result, selected)
        self.settings.show_result(result.active if result else None)
        self._show_mvp(result.active.mvp if result else None)
        warnings = result.active.warnings if result else ()
        self.warning.setVisible(bool(warnings))
        self.warning.setIcon(theme.icon("alert", theme.colours.warning))
        self.warning.setToolTip(tip("\n".join(warnings)))
        for widget in (self.sheet, self.summary, self.risk_button, self.settings.result):
            dim(widget, self.job.stale and result is not None)
        dim(self.plot, self.job.stale or self.fan_job.stale)

    def outdated(self) -> None:
        for widget in (self.sheet, self.summary, self.plot):
            dim(widget, True)

    def _show_mvp(self, mvp: Mvp | None) -> None:
        """The button that opens the risk settings shows what they come to."""
        text = tr("Risk settings")
        if mvp:
            text = tr("Published MVP {n}") if mvp.published else tr("MVP {n}")
            text = text.format(n=words.adults(mvp.adults))
        self.risk_button.setText(text)

    def _turn_page(self, _: str) -> None:
        self._drawn = None
        self.refresh_if_visible()

    def _show_table(self, result: Outlook | None) -> None:
        self.table.setVisible(bool(self.document.project.watersheds))
        if result is None:
            self.sheet.show_rows((), ())
        elif self._drawn and self._drawn[0] is result and self._drawn[1] is theme.colours:
            self.sheet.go_to_row(self._place(result))
        else:
            self.sheet.show_watersheds(result.project, recovery_columns(result, self.pages.value))
            self.sheet.view.fit_columns()
            self.sheet.view.setColumnWidth(0, min(self.sheet.view.columnWidth(0), LONGEST_NAME))
        self._drawn = result, theme.colours

    def _place(self, result: Outlook) -> int | None:
        selected = self.document.watershed_id
        return next(
            (w for w, r in enumerate(result.active.rows) if r.location_id == selected), None
        )

    def _show_summary(self, result: Outlook | None, selected: WatershedRecovery | None) -> None:
        colours = theme.colours
        colour, (headline, detail) = colours.text, self._waiting_words()
        place = self._place(result) if result else None
        if result and selected and place is not None and result.active.species:
            if result.changes and not selected.needs_data:
                change = result.changes[place]
                lead, _, rest = change.sentence.partition(". ")
                headline = lead.rstrip(".") + "."
                detail = " ".join(filter(None, [rest, *words.caveats(selected)]))
                colour = {1: colours.good, -1: colours.danger, 0: colours.text}[change.direction]
            else:
                headline = words.headline(selected, result.active)
                detail = words.detail(selected, result.active)
            name = self.fontMetrics().elidedText(
                selected.name or selected.location_id, Qt.TextElideMode.ElideRight, LONGEST_NAME
            )
            # The finding matters more than the name, which the table marks too.
            named = f"{name}: {headline}"
            if self.headline.fontMetrics().horizontalAdvance(named) <= self.headline.width():
                headline = named
        self.headline.show_text(headline)
        self.detail.show_text(detail)
        if (style := f"color: {colour}") != self.headline.styleSheet():
            self.headline.setStyleSheet(style)

    def _waiting_words(self) -> tuple[str, str]:
        project = self.document.project
        if self.job.error:
            return tr("Recovery could not be worked out."), self.job.error
        if project.profile is None:
            return (
                tr("This workshop has no species profile, so no recovery times."),
                tr("Choose a species on the left, or press Species… to make your own."),
            )
        if not project.watersheds:
            return tr("No watersheds yet."), tr("Add some on the Watersheds tab.")
        return tr("Projecting populations…"), ""

    def _show_side(self, result: Outlook | None, selected: WatershedRecovery | None) -> None:
        if result is None or selected is None or selected.needs_data:
            self.fan_job.clear()
            asking = selected is not None and selected.reference_adults is None
            self.message.setText(tr("The projected number of adults appears here."))
            self.side.setCurrentWidget(self.abundance if asking else self.message)
            return
        wanted = result.project, selected.location_id, result.active.scenario
        if not self.job.stale:
            self.fan_job.request(fans, *wanted)
        if self.fan_job.error:
            self.message.setText(self.fan_job.error)
            self.side.setCurrentWidget(self.message)
        elif self.fan_job.result and self.fan_job.arguments == wanted:
            active, baseline = self.fan_job.result
            self.plot.show_fan(active, baseline, selected, result.active.best_case)
            self.side.setCurrentWidget(self.plot)

    def _show_warnings(self) -> None:
        complain(self, tr("Recovery warnings"), "\n\n".join(self.job.result.active.warnings))
