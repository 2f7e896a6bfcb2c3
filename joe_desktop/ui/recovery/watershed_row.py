"""What the room knows of one watershed's fish: a decline, a rebound, or stocking."""

from typing import Any

from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.model import Project, Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.edits.stocking import stocking_in, with_stocked_adults, with_stocking_years
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.rebounding import ask_rebounding
from joe_desktop.ui.text import exact, tip
from joe_desktop.ui.widgets.basics import column, label, row
from joe_desktop.ui.widgets.fields import NumberField, forget_typing
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class WatershedRow(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shown_id = self._shown_scenario = ""
        self.trend = NumberField(tr("Trend here (% a year)"), self._set_trend, optional=True)
        self.rebounding = QCheckBox(tr("Rebounding"))
        self.rebounding.clicked.connect(self._mark)
        self.stocking = NumberField(tr("Adults to stock here"), self._stock, "0", optional=True)
        self.years = NumberField(tr("Years of stocking"), self._stock_for, whole=True)
        for field, digits in ((self.trend, 5), (self.stocking, 8), (self.years, 4)):
            field.setFixedWidth(field.fontMetrics().horizontalAdvance("0" * digits) + 8)
        self.stocking.setToolTip(tip(tr("The adults to be released in each year of stocking.")))
        self._unit, trend = label(role="muted"), label(tr("Trend"), "muted")
        trend.setToolTip(tip(tr("Negative is a decline that the curves do not explain.")))
        self.scope = label(role="muted")
        fields = row(
            *(trend, self.trend, label(tr("% a year"), "muted"), None, self.rebounding, None),
            *(label(tr("Stock"), "muted"), self.stocking),
            *(label(tr("a year for"), "muted"), self.years, self._unit),
            gap=4,
        )
        self.setLayout(column(self.scope, fields, gap=2))

    def refresh(self) -> None:
        watershed = self.document.watershed
        self.setEnabled(watershed is not None and not watershed.counts_withheld)
        if watershed is None:
            return
        if (watershed.id, self.document.scenario) != (self._shown_id, self._shown_scenario):
            self._shown_id, self._shown_scenario = watershed.id, self.document.scenario
            forget_typing(self)
        self.trend.display_number(watershed.trend)
        self.trend.setPlaceholderText(exact(self.document.project.settings.recovery.trend))
        self.rebounding.setChecked(watershed.rebounding)
        meaning = tr("What held these fish down has ended, so they will grow to what is predicted.")
        self.rebounding.setToolTip(tip(watershed.rebounding_reason or meaning))
        # Too few fish to count as a population cannot rebound. A mark can always be taken off.
        too_few = levels(self.document.project).too_few[self.document.row]
        self.rebounding.setEnabled(watershed.rebounding or not too_few)
        scenario = self.document.scenario
        self.scope.setText(
            tr("Trend and Rebounding hold in every scenario; Stock, in this one:")
            if scenario
            else tr("These hold in every scenario:")
        )
        adults, years = stocking_in(self.document.project, scenario, watershed)
        self._unit.setText(tr("year") if years == 1 else tr("years"))
        self.stocking.display_number(adults or None)
        self.years.display_number(years)

    def _mark(self, rebounding: bool) -> None:
        if rebounding:
            self.rebounding.setChecked(False)  # Until the reason is given.
            ask_rebounding(self, self.document, self._shown_id)
        else:
            self._set(rebounding=False)

    def _stock(self, adults: float | None) -> None:
        document = self.document
        if watershed := document.watershed:
            typed = {watershed.id: adults}
            stocked = with_stocked_adults(document.committed, document.scenario, typed)
            self._edit(tr("Stock {name}"), watershed, stocked)

    def _stock_for(self, years: int) -> None:
        project, scenario = self.document.committed, self.document.scenario
        if watershed := self.document.watershed:
            stocked = with_stocking_years(project, scenario, watershed, years)
            self._edit(tr("Stock {name}"), watershed, stocked)

    def _set_trend(self, trend: float | None) -> None:
        """Typing the workshop's own figure back must not exempt it from a later one."""
        usual = self.document.project.settings.recovery.trend
        self._set(trend=None if trend == usual else trend)

    def _set(self, **fields: Any) -> None:
        if watershed := self.document.watershed:
            edited = put_watersheds(self.document.committed, [replace(watershed, **fields)])
            text = tr("Change whether {name} is rebounding")
            text = tr("Change the trend of {name}") if "trend" in fields else text
            self._edit(text, watershed, edited)

    def _edit(self, text: str, watershed: Watershed, edited: Project) -> None:
        self.document.edit(text.format(name=watershed.label), edited)
