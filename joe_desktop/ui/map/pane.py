"""The map with its key. A page embeds it, large or small, and may colour it in its own way."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import BASELINE, Project, Sharing, find
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map import colourings
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.map.colourings import LAYERS, Colouring
from joe_desktop.ui.map.landmarks import landmark_button
from joe_desktop.ui.map.legend import MapLegend
from joe_desktop.ui.map.linking import LinkPane
from joe_desktop.ui.map.search import WatershedSearch
from joe_desktop.ui.surveys.live_trends import live_trends
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.sharing import hidden_curve
from joe_desktop.wording.translation import tr

Restriction = Callable[[Project], Sharing]
WORDLESS = 680
"""In pixels. On a narrower map the tools have icons in place of words."""


class MapPane(LivePane):
    """`controls` gives it zoom buttons and a choice of `layers`; `tools` edits what is on it."""

    follows_drag = True

    def __init__(
        self,
        document: Document,
        text_pixels: int = 12,
        *,
        layers: Sequence[str] = LAYERS,
        controls: bool = True,
        tools: bool = False,
    ) -> None:
        super().__init__(document)
        self._scenario: str | None = None
        self._given: tuple[Colouring, Restriction] | None = None
        self._recovery = self.live_job(tr("Recovery"))
        self._trends = self.live_job(tr("Trends"))
        self.title = ElidedLabel("heading")
        self.title.setFont(theme.font(text_pixels + 1, bold=True))
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.title.hide()
        self.canvas, self.legend = MapCanvas(document, text_pixels), MapLegend(text_pixels)
        self.colour_by = basics.Choice(
            tr("Colour the map by"), lambda _: self.refresh_if_visible(), colourings.options(layers)
        )
        self.picking = basics.banner("note")
        self.links = LinkPane(document, self.canvas, lambda: self.edit_links(False))
        self.links.hide()
        self.link_button = basics.tool_button(
            "call-merge", tr("Links"), lambda: self.edit_links(not self.canvas.linking), True
        )
        self.link_button.setCheckable(True)
        self.picture = basics.panel(basics.column(self.title, (self.canvas, 1), self.legend, gap=4))
        self.picture.setAccessibleName(tr("Map and key"))
        Picture(self.picture, document, self._sharing)
        self.search = WatershedSearch(document, self.canvas.zoom_to)
        self.search.setMaximumWidth(190)
        self.canvas.names_selected = True
        self._tools = [self.link_button, landmark_button(document)] if tools else []
        self.controls = self._controls()
        self.setLayout(basics.column(self.controls, self.picking, self.links, (self.picture, 1)))
        self.setFocusProxy(self.canvas)
        if controls:
            document.replaced.connect(lambda: self.colour_by.choose(layers[0]))
        else:
            self.controls.hide()
        document.replaced.connect(self._start_over)

    def _controls(self) -> QWidget:
        self.colour_by.setMaximumWidth(280)
        zooms = (
            basics.tool_button("plus", tr("Zoom in"), lambda: self.canvas.zoom(1.5)),
            basics.tool_button("minus", tr("Zoom out"), lambda: self.canvas.zoom(1 / 1.5)),
            basics.tool_button("fit-to-screen-outline", tr("Show all"), self.canvas.show_all),
        )
        search = [(self.search, 100)] if self._tools else []
        buttons = *self._tools, *zooms
        controls = basics.panel(basics.row((self.colour_by, 100), None, *search, *buttons, gap=1))
        if self._tools:
            controls.setMinimumWidth(1)  # Their words must not stop the map from getting narrow.
        return controls

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles, wordless = Qt.ToolButtonStyle, self.width() < WORDLESS
        for tool in self._tools:
            tool.setToolButtonStyle(
                styles.ToolButtonIconOnly if wordless else styles.ToolButtonTextBesideIcon
            )

    def colour(self, key: str) -> None:
        """By one of its layers."""
        self._given = None
        self.colour_by.choose(key)
        self.refresh_if_visible()

    def show_scenario(self, scenario: str | None) -> None:
        """None follows the active scenario."""
        self._scenario = scenario
        self.refresh_if_visible()

    def show_colouring(
        self,
        colouring: Colouring | None,
        scenario: str | None = None,
        sharing: Restriction = totals_only,
    ) -> None:
        """The caller's own, until it gives None. `sharing` says who may have a picture of it."""
        self._given = (colouring, sharing) if colouring else None
        self.show_scenario(scenario)

    def show_title(self, text: str) -> None:
        self.title.show_text(text)
        self.title.setVisible(bool(text))
        self.canvas.setAccessibleName(tr("Map: {title}").format(title=text) if text else tr("Map"))

    def edit_links(self, on: bool) -> None:
        self.canvas.linking = on
        self.link_button.setChecked(on)
        self.links.start_over()
        self.refresh_if_visible()
        if on:
            self.canvas.setFocus()

    @property
    def scenario(self) -> str:
        if self._scenario is None:
            return self.document.scenario
        return self._scenario if find(self.document.project.scenarios, self._scenario) else BASELINE

    def _start_over(self) -> None:
        self.canvas.linking = False
        self.link_button.setChecked(False)
        self.canvas.show_all()

    def refresh(self) -> None:
        project, colouring = self.document.project, self._colouring(self.colour_by.value)
        self.canvas.show_map(project, colouring, self.scenario)
        self.legend.show_key(colouring, self.canvas.notes())
        dim(self.canvas, self._recovery.stale)
        picked = self.document.picked
        words = tr("Click watersheds to add or remove them. {count:,} chosen.")
        basics.say(self.picking, "" if picked is None else words.format(count=len(picked)))
        self.link_button.setEnabled(len(project.watersheds) > 1 or self.canvas.linking)
        self.links.setVisible(self.canvas.linking and bool(project.watersheds))
        if self.canvas.linking:
            self.links.display()

    def _colouring(self, key: str) -> Colouring:
        document, project = self.document, self.document.project
        if document.other_views_hidden:
            return colourings.blank(project, tr("Hidden while a group draws its view"))
        if self._given:
            # Its caller may not have heard yet that the watersheds changed.
            fits = len(self._given[0].fills) == len(project.watersheds)
            return self._given[0] if fits else colourings.blank(project, "")
        if key == "verdict":
            return self._recovery_colouring()
        self._recovery.clear()
        if key == "trend":
            if (found := live_trends(self._trends, project)) is None:
                return colourings.blank(project, tr("Working out the trends…"))
            return colourings.trend_colouring(project, found)
        estimate = document.estimate_of(self.scenario)
        if key == "stressor" and document.curve_hidden:
            return colourings.blank(project, hidden_curve())
        if key == "stressor":
            return colourings.stressor_colouring(estimate, document.stressor)
        if key == "unexplained":
            return colourings.unexplained_colouring(project)
        if key == "change":
            return colourings.change_colouring(document.estimate_of(BASELINE), estimate)
        of_estimate = {
            "fsa": colourings.fsa_colouring,
            "capacity": colourings.capacity_colouring,
            "limiting": colourings.limiting_colouring,
        }
        if key in of_estimate:
            return of_estimate[key](estimate)
        return colourings.status_colouring(project, key)

    def _recovery_colouring(self) -> Colouring:
        project, job = self.document.project, self._recovery
        if project.profile is None:
            job.clear()
            return colourings.blank(project, tr("Choose a species, under Recovery."))
        if self.document.previewing:
            job.pause()
        else:
            job.request(recover, project, self.scenario)
        if job.result is None or job.arguments[0].watersheds != project.watersheds:
            return colourings.blank(project, job.error or tr("Working out recovery…"))
        return colourings.verdict_colouring(RecoveryWords(job.arguments[0], job.result))

    def _sharing(self, project: Project) -> Sharing:
        """A picture is redrawn for its audience, which leaves a hidden curve's layer empty."""
        if self._given:
            return self._given[1](project)
        stressor = self.document.stressor
        return stressor.curve_sharing if stressor and self.colour_by.value == "stressor" else "open"
