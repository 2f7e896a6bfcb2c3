"""One watershed's future: its verdict, the figures behind it, and its fan."""

import math

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.recovery.result import Fan, WatershedRecovery
from joe_desktop.model.colours import scenario_colours
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.fan_plot import FanPlot
from joe_desktop.ui.recovery.outlook import Outlook, obstacle, with_fans
from joe_desktop.ui.recovery.verdict_chip import VerdictChip
from joe_desktop.ui.widgets.basics import column, label, row, say
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.recovery.differences import only_surer
from joe_desktop.wording.recovery.dock import what_curves_move
from joe_desktop.wording.translation import tr


class FuturePane(LivePane):
    """`reason` and `details` say which sentences it shows: the dock's line has the reason too."""

    def __init__(
        self, document: Document, text_pixels: int = 12, *, reason: bool, details: bool
    ) -> None:
        super().__init__(document)
        self._with_reason, self._with_details = reason, details
        self._beside_curve = False
        self._plotted: tuple[object, ...] = ()
        self.job = self.live_job(tr("Projections"))
        self.verdict, self.name = VerdictChip(text_pixels + 1), label(wrap=True)
        self.name.setFont(theme.font(text_pixels + 2, bold=True))
        self.said = label(wrap=True)
        self.said.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.said.setFont(theme.font(text_pixels))
        self.plot = FanPlot(min(text_pixels, 16))
        Picture(self.plot, document, totals_only)
        self._spring = QWidget()
        top = row(self.verdict, (self.name, 1))
        self.setLayout(column(top, self.said, (self.plot, 1), (self._spring, 1), gap=4))

    def set_beside_curve(self, beside: bool) -> None:
        """There it says what a drag can move, in place of the reason that the line below gives."""
        self._beside_curve = beside
        # Its words grow and shrink in a drag, which must not move the fan.
        self.said.setMinimumHeight(4 * self.said.fontMetrics().lineSpacing() * beside)
        self.refresh_if_visible()

    def refresh(self) -> None:
        document, job = self.document, self.job
        if why := obstacle(document):
            job.clear()
        else:
            job.request(with_fans, document.project, document.scenario, document.watershed_id)
            if job.result and job.arguments[0] is document.project:
                job.hurry()
        if job.result:
            self._show(*job.result)
        else:
            self.verdict.display(None)
            self.name.setText("")
            say(self.said, why or job.error or tr("Projecting…"))
            self.plot.hide()
        self._spring.setVisible(self.plot.isHidden())
        dim(self, job.stale)

    def outdated(self) -> None:
        dim(self, True)

    def _show(self, found: Outlook, fan: Fan | None, baseline: Fan | None) -> None:
        selected, words, said = found.active.rows[0], found.words, []
        self.verdict.display(selected, found.project.settings.confidence)
        self.name.setText(distinct_labels(found.project)[selected.location_id])
        drawn = fan is not None and words.projected(selected)
        # With few years ahead, the details' risk alone would not explain the verdict.
        puzzling = selected.verdict == "at_risk" and selected.p_extinct != selected.p_extinct_100
        wanted = self._with_reason and (puzzling or not self._beside_curve)
        if wanted or selected.verdict == "needs_data":
            # The details give the same risk, after the published one.
            risk_follows = self._with_details and words.gives_risk_twice(selected)
            said += [
                "" if risk_follows else words.reason(selected),
                *(only_surer(words, change) for change in found.changes),
            ]
            said += words.caveats(selected)
        if self._with_details:
            details = words.details(selected, level=not drawn)
            said = [*details, *said] if said and not said[0] else [*said, *details]
        elif wanted and selected.p_extinct_declining and selected.verdict != "at_risk":
            said.append(words.risks(selected))  # A hall must not see only the hopeful case.
        if self._beside_curve and words.projected(selected):
            moved = self.document.share_moved if selected.current_assumed else ""
            said.append(moved or what_curves_move(selected, in_scenario=baseline is not None))
        say(self.said, " ".join(filter(None, said)))
        self.plot.setVisible(drawn)
        if fan:
            colour = scenario_colours(found.project)[found.active.scenario]
            self.plot.show_fan(
                fan, baseline, selected, found.active.mvp, colour, self._tops(selected)
            )

    def _tops(self, selected: WatershedRecovery) -> tuple[float, float]:
        """The axis holds still in a drag. Beside the curve it may then grow, but not shrink."""
        plotted = selected.location_id, selected.reference_adults, self._beside_curve
        same, self._plotted = plotted == self._plotted, plotted
        if same and self.document.previewing:
            return self.plot.top, self.plot.top
        return self.plot.top * (same and self._beside_curve), math.inf
