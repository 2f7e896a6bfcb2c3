"""The map with its key, and the choice of what to colour it by."""

from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import BASELINE, Project, Sharing
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map import colourings
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.map.colourings import Colouring
from joe_desktop.ui.map.legend import MapLegend
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.ui.widgets.pictures import Picture, every_curve
from joe_desktop.wording.translation import tr


class MapPane(LivePane):
    follows_drag = True

    def __init__(self, document: Document, text_pixels: int = 12) -> None:
        super().__init__(document)
        self.canvas = MapCanvas(document, text_pixels)
        self.legend = MapLegend(text_pixels)
        self.colour_by = basics.Choice(
            tr("Colour the map by"), lambda _: self.refresh_if_visible(), colourings.options()
        )
        self.picking = basics.banner("note")
        self._recovery = self.live_job(tr("Recovery"))
        picture = basics.panel(basics.column((self.canvas, 1), self.legend, gap=4))
        picture.setAccessibleName(tr("Map and key"))
        Picture(picture, document, self._sharing)
        self.controls = basics.panel(
            basics.row(
                (self.colour_by, 1),
                basics.tool_button("plus", tr("Zoom in"), lambda: self.canvas.zoom(1.5)),
                basics.tool_button("minus", tr("Zoom out"), lambda: self.canvas.zoom(1 / 1.5)),
                basics.tool_button("fit-to-screen-outline", tr("Show all"), self.canvas.show_all),
                gap=1,
            )
        )
        self.setLayout(basics.column(self.controls, self.picking, (picture, 1), margin=theme.GAP))
        self.setFocusProxy(self.canvas)
        document.map_requested.connect(self.colour)
        document.replaced.connect(self._start_over)

    def colour(self, key: str) -> None:
        self.colour_by.choose(key)
        self.refresh_if_visible()

    def _start_over(self) -> None:
        self.colour_by.choose("fsa")
        self.canvas.show_all()

    def refresh(self) -> None:
        project, colouring = self.document.project, self._colouring(self.colour_by.value)
        self.canvas.show_map(project, colouring)
        self.legend.show_key(colouring, self.canvas.notes())
        dim(self.canvas, self._recovery.stale)
        picked = self.document.picked
        words = tr("Click watersheds to add or remove them. {} chosen.")
        basics.say(self.picking, "" if picked is None else words.format(len(picked)))

    def _colouring(self, key: str) -> Colouring:
        document, estimate = self.document, self.document.estimate
        if document.other_views_hidden:
            return colourings.blank(document.project, tr("Hidden while a group draws its view"))
        if key == "recovery":
            return self._recovery_colouring()
        self._recovery.clear()
        if key == "stressor":
            return colourings.stressor_colouring(estimate, document.stressor)
        if key == "change":
            return colourings.change_colouring(document.estimate_of(BASELINE), estimate)
        of_estimate = {
            "fsa": colourings.fsa_colouring,
            "capacity": colourings.capacity_colouring,
            "limiting": colourings.limiting_colouring,
        }
        if key in of_estimate:
            return of_estimate[key](estimate)
        return colourings.status_colouring(document.project, key)

    def _recovery_colouring(self) -> Colouring:
        project, job = self.document.project, self._recovery
        job.request(recover, project, self.document.scenario)
        if job.result is None or job.arguments[0].watersheds != project.watersheds:
            return colourings.blank(project, job.error or tr("Working out recovery…"))
        return colourings.recovery_colouring(job.result)

    def _sharing(self, project: Project) -> Sharing:
        key, stressor = self.colour_by.value, self.document.stressor
        if key == "stressor" and stressor:
            return stressor.curve_sharing
        return every_curve(project) if key == "limiting" else "open"
