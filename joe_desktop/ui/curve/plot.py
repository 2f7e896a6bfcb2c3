"""The selected stressor's curve, kept in step with the document."""

import numpy as np

from joe_desktop.analysis.curves.fitting import reference_density
from joe_desktop.model import Curve, Project, Sharing, Stressor
from joe_desktop.model.colours import view_colours
from joe_desktop.model.edits.curves import drawn_curve
from joe_desktop.model.edits.knowledge import adopted_views, room_to_draw
from joe_desktop.model.evidence import most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.curve.canvas import CurveCanvas, sketch_in
from joe_desktop.ui.curve.colours import in_use_colour
from joe_desktop.ui.curve.dose_axis import DoseAxis
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.suggestion import suggestion
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.basics import column
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.translation import plural, tr


class CurvePlot(LivePane):
    follows_drag = True

    def __init__(self, document: Document, text_pixels: int = 12) -> None:
        super().__init__(document)
        self.canvas = CurveCanvas(document, text_pixels)
        self._own, self._groups = theme.colours.text, dict[str, str]()
        """The colours of the stressor and of each group, which no drag changes."""
        self.legend = Legend()
        self.legend.setFont(theme.font(text_pixels))
        self.canvas.picture = Picture(self.canvas, document, self._sharing, context_menu=False)
        self.canvas.point_selected.connect(self.refresh_if_visible)
        self.setLayout(column((self.canvas, 1), self.legend, gap=2))
        self.setFocusProxy(self.canvas)

    def refresh(self) -> None:
        stressor = self.document.stressor or Stressor("", tr("Stressor"))
        view, drawing = self.document.view, self.canvas.drawing
        curve = drawn_curve(stressor, view)
        sketch = None if curve else sketch_in(self.document)
        main = (curve,) if curve else stressor.curves if view is None else ()
        if not self.canvas.dragging:
            self._find_colours(stressor)
        others = [stressor.views[index] for index in self._other_views(stressor)]
        # A view that lies wholly under the curve in use is named with it.
        covered = [other.name for other in others if view is None and other.curve == curve]
        others = [other for other in others if other.name not in covered]
        lines = [(other.curve, self._groups[other.name]) for other in others]
        names = [other.name for other in others]
        if self._shows_own_beside(stressor) and stressor.curve:
            lines.append((stressor.curve, self._own))
            names.append(tr("In use"))
        colour = self._own if view is None else self._groups[stressor.views[view].name]
        if not self.canvas.dragging:
            self._show_frame(stressor, [*([sketch] if sketch else main), *(c for c, _ in lines)])
            key = [(tint, name) for (_, tint), name in zip(lines, names, strict=True)]
            self._show_legend(stressor, colour, key, covered)
        if sketch:
            drawing.show_sketch(sketch, lines)
        else:
            drawing.show_curves(main, colour, lines)
        if ghost := self.canvas.ghost:
            drawing.show_ghost(ghost, colour)
        drawing.show_stamp(tr("Not drawn yet") if sketch and self.document.stressor else "")
        if suggested := suggestion(self.document):
            drawing.show_suggestion(suggested.curve)
            drawing.show_stamp(tr("Dashed: what the surveys suggest"))
        self._show_selected_watershed(stressor)
        self.canvas.show_curve(curve or sketch)
        self._show_caption(stressor, curve or sketch)
        drawing.redraw(dragging=self.canvas.ghost is not None)

    def _find_colours(self, stressor: Stressor) -> None:
        self._own = in_use_colour(self.document.project, stressor)
        groups = view_colours(self.document.project)
        self._groups = {name: theme.on_paper(colour) for name, colour in groups.items()}

    def _shows_own_beside(self, stressor: Stressor) -> bool:
        """While views are compared, choosing one leaves the curve in use in sight."""
        comparing = self.document.view is not None and not self.document.other_views_hidden
        return comparing and not stressor.pooled and not adopted_views(stressor)

    def _other_views(self, stressor: Stressor) -> list[int]:
        if self.document.other_views_hidden:
            return []
        return [
            i for i, view in enumerate(stressor.views) if view.drawn and i != self.document.view
        ]

    def _show_frame(self, stressor: Stressor, curves: list[Curve]) -> None:
        """What holds still during a drag."""
        drawing, settings = self.canvas.drawing, self.document.project.settings
        doses = self.document.estimate.doses.get(stressor.id, np.empty(0))
        observed = [observation.dose for observation in stressor.observations]
        drawn = [point.dose for curve in curves for point in curve.points]
        drawn += self.canvas.span_before(curves[0] if curves else None)
        if self.document.other_views_hidden:
            drawn += room_to_draw(stressor)
        named = [level.dose for level in stressor.levels]
        log = bool(curves) and curves[0].scale == "log"
        axis = DoseAxis.covering((drawn, doses, observed, named), log)
        drawing.show_axes(axis, stressor.levels, settings)
        drawing.show_watersheds(doses)
        reference = reference_density(stressor.observations, stressor.reference_density) or 1
        drawing.show_observations(observed, [o.density / reference for o in stressor.observations])
        units = [stressor.units] * bool(stressor.units) + [tr("log scale")] * log
        self.canvas.set_titles(
            f"{stressor.name} ({', '.join(units)})" if units else stressor.name,
            tr("Capacity, 0 to 5") if settings.five_point_scale else tr("Capacity for adult fish"),
        )

    def _show_legend(
        self, stressor: Stressor, colour: str, others: list[tuple[str, str]], covered: list[str]
    ) -> None:
        view = self.document.view
        own = tr("Pooled") if stressor.pooled else tr("In use")
        own = f"{own}: {', '.join(covered)}" if covered else own
        entries = [(colour, own if view is None else stressor.views[view].name)]
        self.legend.show_entries(entries + others)
        self.legend.setVisible(bool(stressor.views))

    def _show_selected_watershed(self, stressor: Stressor) -> None:
        row, estimate = self.document.row, self.document.estimate
        dose = share = np.nan
        # A group drawing its own view must not see where the curve in use lies.
        if row is not None and stressor.id in estimate.responses and self.document.view is None:
            dose, share = estimate.doses[stressor.id][row], estimate.responses[stressor.id][row]
        self.canvas.drawing.show_selected_watershed(dose, share)

    def _show_caption(self, stressor: Stressor, curve: Curve | None) -> None:
        index = self.canvas.selected
        if curve is None or index is None:
            return
        point = curve.points[index]
        level = next((level.name for level in stressor.levels if level.dose == point.dose), "")
        share = format_capacity(point.mean, self.document.project.settings)
        spread = f" ± {number(point.sd * 100, 2)} %" if point.sd else ""
        lines = [f"{level or number(point.dose)} → {share}{spread}"]
        if self.canvas.ghost and self.document.view is None and self.document.project.watersheds:
            changed = self.canvas.scores_changed()
            lines.append(
                plural(changed, "1 watershed changes score", "{count} watersheds change score")
                if changed
                else tr("No watershed changes score")
            )
        self.canvas.drawing.show_caption("\n".join(lines))

    def _sharing(self, project: Project) -> Sharing:
        stressor = self.document.stressor
        if stressor is None:
            return "open"
        others = [stressor.view_sharing(stressor.views[i]) for i in self._other_views(stressor)]
        return most_restricted([stressor.curve_sharing, self.document.view_sharing, *others])
