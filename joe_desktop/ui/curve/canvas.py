"""The mouse and the keyboard on a curve: drag, add, remove and nudge its points."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent

from joe_desktop.analysis.arrays import Ints
from joe_desktop.analysis.curves import amending
from joe_desktop.analysis.curves.answers import Draft, sketch
from joe_desktop.analysis.curves.first_curve import Sureness
from joe_desktop.analysis.curves.reading import response
from joe_desktop.model import BASELINE, Curve, InputError, Project
from joe_desktop.model.edits import curves as curve_edits
from joe_desktop.model.edits import put_stressor
from joe_desktop.ui.curve.drawing import BOTTOM, TOP, CurveDrawing
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.ui.widgets.plot import Plot
from joe_desktop.wording.translation import tr

Key = Qt.Key
REACH = 14
"""Pixels from a point within which a press takes it."""
HANDLE_GAP = 24
STEADY = 4
"""Pixels that a hand may wander before it counts as a move."""
ADD_KEYS = (Key.Key_Insert, Key.Key_Return, Key.Key_Enter)
ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, 1), Key.Key_Down: (0, -1)}


def curve_in(document: Document, project: Project) -> Curve | None:
    """The curve that is being drawn."""
    stressor = None if document.curve_hidden else project.stressor(document.stressor_id)
    return curve_edits.drawn_curve(stressor, document.view) if stressor else None


def sketch_in(document: Document) -> Curve | None:
    """The line that stands in for a curve that is not drawn yet. Moving it makes it the curve."""
    stressor, view = document.committed.stressor(document.stressor_id), document.view
    if not stressor or document.curve_hidden or document.shows_pool:
        return None
    if curve_edits.drawn_curve(stressor, view):
        return None
    if view is not None and document.draft is None:
        return stressor.views[view].curve
    values = document.estimate_of(BASELINE).doses[stressor.id]
    return sketch(document.draft or Draft(), values, stressor.levels)


def with_curve(document: Document, project: Project, curve: Curve) -> Project:
    """The project, with this in place of the curve that is being drawn."""
    stressor = project.stressor(document.stressor_id)
    if stressor is None:
        return project
    return put_stressor(project, curve_edits.with_drawn_curve(stressor, document.view, curve))


@dataclass(frozen=True)
class _Drag:
    index: int
    spread: bool
    pressed_at: QPointF
    project: Project
    curve: Curve
    scores: Ints
    sureness: Sureness | None


class CurveCanvas(Plot):
    point_selected = Signal()
    questions_wanted = Signal()
    """Enter was pressed on a curve that is not drawn yet."""

    def __init__(self, document: Document, text_pixels: int) -> None:
        super().__init__(tr("Curve"), text_pixels)
        self.document = document
        self.drawing = CurveDrawing(self)
        self.curve: Curve | None = None
        self.selected: int | None = None
        self.nudging = False
        """A point was chosen by a click or a key, and not just left selected by a drag."""
        self.picture: Picture | None = None
        self._shown: tuple[str, int | None] = ("", None)
        self._handles: list[float] = []
        self._drag: _Drag | None = None
        self._spanned: tuple[Curve | None, list[float]] = None, []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        self.setAccessibleDescription(
            tr("Space chooses a point, arrows move it, Insert adds, Delete removes.")
        )

    @property
    def dragging(self) -> bool:
        return self._drag is not None and self._drag.project is self.document.committed

    @property
    def ghost(self) -> Curve | None:
        """The curve as it was, while a point is being moved."""
        return self._drag.curve if self._drag and self.document.previewing else None

    def span_before(self, curve: Curve | None) -> list[float]:
        """Where a dragged curve's ends have been, so that the axis does not shrink on release."""
        return self._spanned[1] if curve == self._spanned[0] else []

    def _first_sureness(self) -> Sureness | None:
        """A curve that is begun by hand is as sure as one from the questions."""
        draft, level = (
            self.document.draft,
            self.curve and all(p.mean == 1 for p in self.curve.points),
        )
        if sketch_in(self.document):
            return (draft and draft.sureness) or "fairly"
        return "fairly" if level and self.document.view is not None else None

    def scores_changed(self) -> int:
        """In how many watersheds the drag so far has changed the FSA score."""
        return int((self._drag.scores != self.document.estimate.fsa).sum()) if self._drag else 0

    def show_curve(self, curve: Curve | None) -> None:
        shown = (self.document.stressor_id, self.document.view)
        if shown != self._shown or curve is None or (self.selected or 0) >= len(curve.points):
            self._shown, self.selected, self._drag = shown, None, None
            self.nudging = False
        self.curve = curve
        self._handles = []
        if curve and self.selected is not None:
            point = curve.points[self.selected]
            mean = point.mean
            gap = (
                HANDLE_GAP * self.drawing.size * (TOP - BOTTOM) / max(self.getViewBox().height(), 1)
            )
            reach = min(max(point.sd, gap), max(mean, 1 - mean))
            self._handles = [y for y in (mean - reach, mean + reach) if 0 <= y <= 1]
        self.drawing.show_points(curve, self.selected, self._handles)

    def pixel_of(self, dose: float, share: float) -> QPoint:
        place = QPointF(float(self.drawing.axis.position(dose)), share)
        return self.mapFromScene(self.getViewBox().mapViewToScene(place))

    def _place_of(self, pixel: QPointF) -> QPointF:
        return self.getViewBox().mapSceneToView(self.mapToScene(pixel.toPoint()))

    def _grip_at(self, pixel: QPoint) -> tuple[int, bool] | None:
        """The nearest point within reach, and whether it was one of its ribbon handles."""
        if self.curve is None:
            return None
        points = self.curve.points
        grips = [(i, False, point.dose, point.mean) for i, point in enumerate(points)]
        if self.selected is not None:
            grips += [(self.selected, True, points[self.selected].dose, y) for y in self._handles]
        offsets = [self.pixel_of(dose, share) - pixel for _, _, dose, share in grips]
        distances = [np.hypot(offset.x(), offset.y()) for offset in offsets]
        nearest = int(np.argmin(distances))
        return grips[nearest][:2] if distances[nearest] <= REACH * self.drawing.size else None

    def _select(self, index: int | None) -> None:
        self.selected, self.nudging = index, index is not None
        self.point_selected.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self.setFocus()
        grip = self._grip_at(event.position().toPoint())
        self._select(grip[0] if grip else None)
        if grip and self.curve:
            project, scores = self.document.committed, self.document.estimate.fsa
            sureness = self._first_sureness()
            self._drag = _Drag(*grip, event.position(), project, self.curve, scores, sureness)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag and self.dragging:
            self.document.preview(self._dragged(self._drag, event.position()))
            return
        grip = self._grip_at(event.position().toPoint())
        cursors = Qt.CursorShape.OpenHandCursor, Qt.CursorShape.SizeVerCursor
        self.viewport().setCursor(cursors[grip[1]] if grip else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        drag, live, self._drag = self._drag, self.dragging, None
        if drag and live:
            text = tr("Change uncertainty") if drag.spread else tr("Move point")
            project = self._dragged(drag, event.position())
            self.nudging = project is drag.project
            curve = curve_in(self.document, project)
            if curve and not drag.spread and project is not drag.project:
                dose, curve = curve.points[drag.index].dose, amending.let_go(curve, drag.sureness)
                if len(curve.points) > len(drag.curve.points):
                    self.selected = [point.dose for point in curve.points].index(dose)
                project = with_curve(self.document, project, curve)
            ends = [drag.curve.points[0].dose, drag.curve.points[-1].dose]
            self._spanned = curve, self.span_before(drag.curve) + ends
            self.document.edit(text, project)

    def _dragged(self, drag: _Drag, pixel: QPointF) -> Project:
        curve, moved = drag.curve, pixel - drag.pressed_at
        if moved.manhattanLength() < STEADY:
            return drag.project
        point = curve.points[drag.index]
        if drag.spread:
            sd = round(min(abs(self._place_of(pixel).y() - point.mean), 0.5), 2)
            curve = curve_edits.set_spread(curve, drag.index, sd if sd > 0.015 else 0.0)
        else:
            place = self._place_of(QPointF(self.pixel_of(point.dose, point.mean)) + moved)
            sideways, upright = abs(moved.x()) >= STEADY, abs(moved.y()) >= STEADY
            dose = self._dose_between(curve, drag.index, place.x()) if sideways else point.dose
            mean = round(place.y(), 2) if upright else point.mean
            curve = curve_edits.move_point(curve, drag.index, dose, mean)
            curve = amending.keeping_doubt(drag.curve, curve, drag.sureness)
        return with_curve(self.document, drag.project, curve)

    def _dose_between(self, curve: Curve, index: int, position: float) -> float:
        """Stop just short of a neighbour, so that a drag never makes a vertical jump."""
        axis = self.drawing.axis
        places = axis.position([point.dose for point in curve.points])
        gap = (axis.right - axis.left) / 100
        low = places[index - 1] + gap if index else axis.left
        high = places[index + 1] - gap if index + 1 < len(places) else axis.right
        held = min(max(position, min(low, places[index])), max(high, places[index]))
        return curve.points[index].dose if held == places[index] else axis.round_dose(held)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._grip_at(event.position().toPoint()):
            self.mousePressEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            place = self._place_of(event.position())
            self._add(self.drawing.axis.round_dose(place.x()), round(place.y(), 2))

    def _show_menu(self, pixel: QPoint) -> None:
        grip = self._grip_at(pixel)
        if self.dragging:
            return
        if grip and not grip[1]:
            self._remove(grip[0])
        elif self.picture:
            self.picture.show_menu(pixel)

    def _add(self, dose: float, mean: float | None = None) -> None:
        if self.curve is None:
            return
        there = response(self.curve, dose)
        mean = float(there.mean) if mean is None else mean
        try:
            curve = curve_edits.add_point(self.curve, dose, mean, float(there.sd))
        except InputError as error:
            self.document.announced.emit(str(error))
            return
        self._commit(
            tr("Add point"), amending.keeping_doubt(self.curve, curve, self._first_sureness())
        )
        self._select([point.dose for point in curve.points].index(dose))

    def _remove(self, index: int) -> None:
        try:
            if self.curve:
                self._commit(tr("Remove point"), curve_edits.remove_point(self.curve, index))
                self._select(None)
        except InputError as error:
            self.document.announced.emit(str(error))

    def _commit(self, text: str, curve: Curve, merge: object = None) -> None:
        self.document.edit(text, with_curve(self.document, self.document.committed, curve), merge)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if self.dragging:
            if key == Key.Key_Escape:
                self._abandon_drag()
        elif self.curve and key in (Key.Key_PageDown, Key.Key_PageUp, Key.Key_Space):
            step = -1 if key == Key.Key_PageUp else 1
            index = 0 if self.selected is None else self.selected + step
            self._select(index % len(self.curve.points))
        elif self.curve and self.selected is not None:
            self._key_on_point(event, self.curve, self.selected)
        elif self.curve and key in ARROWS:
            self._select(0)
        elif key in ADD_KEYS and sketch_in(self.document):
            self.questions_wanted.emit()
        else:
            event.ignore()

    def _key_on_point(self, event: QKeyEvent, curve: Curve, index: int) -> None:
        key, point, axis = Key(event.key()), curve.points[index], self.drawing.axis
        here, width = float(axis.position(point.dose)), axis.right - axis.left
        step = 0.05 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 0.01
        merge = ("nudge", self._shown, index)
        if key in ARROWS:
            self.nudging = True
            across, up = ARROWS[key]
            place = here + across * step * width
            dose = self._dose_between(curve, index, place) if across else point.dose
            mean = round(point.mean + up * step, 10) if up else point.mean
            moved = curve_edits.move_point(curve, index, dose, mean)
            moved = amending.keeping_doubt(curve, moved, self._first_sureness())
            self._commit(tr("Move point"), moved, merge)
        elif key in (Key.Key_Plus, Key.Key_Equal, Key.Key_Minus):
            sd = round(point.sd + (-0.01 if key == Key.Key_Minus else 0.01), 10)
            self._commit(tr("Change uncertainty"), curve_edits.set_spread(curve, index, sd), merge)
        elif key in (Key.Key_Delete, Key.Key_Backspace):
            self._remove(index)
        elif key in ADD_KEYS:
            beside = curve.points[index + 1 if index + 1 < len(curve.points) else index - 1]
            self._add(axis.round_dose((here + float(axis.position(beside.dose))) / 2))
        else:
            event.ignore()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._abandon_drag()

    def _abandon_drag(self) -> None:
        if self._drag:
            self._drag = None
            self.document.cancel_preview()
