"""The map under the mouse and the keyboard: pan, zoom, hover, select and pick."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import Colouring, blank
from joe_desktop.ui.map.layers import Layers
from joe_desktop.ui.map.overlay import Overlay, links_of
from joe_desktop.ui.map.painting import BARRIER_MARK, MapPainting
from joe_desktop.ui.map.shapes import Shapes, landmark_shapes, outlines
from joe_desktop.ui.map.tiles import tiles
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.columns import caveats
from joe_desktop.wording.basin_assumptions import link_sentence
from joe_desktop.wording.capacity import EXTIRPATED_MARK
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr

Key = Qt.Key
DONE_KEYS = (Key.Key_Return, Key.Key_Enter, Key.Key_Escape)
CLOSEST_ZOOM = 200
FOUND_SIZE = 8
"""In text heights: how large a watershed is shown once it has been searched for."""
LARGEST_TILE = 11
"""In text heights, so that a lone watershed is not a slab."""


class MapCanvas(QWidget):
    link_clicked = Signal(str)
    """While `linking`: the id of a watershed that was clicked, or empty for Esc."""

    def __init__(self, document: Document, text_pixels: int = 12) -> None:
        super().__init__()
        self.setAccessibleName(tr("Map"))
        self.setMouseTracking(True)
        self.document = document
        self.text_pixels = text_pixels
        self.project = Project()
        self.colouring = blank(self.project, "")
        self.overlay = Overlay()
        self.names_selected = False
        self.linking = False
        self.link_start = ""
        """The watershed that waits for its neighbour to be clicked."""
        self._outlines: Shapes | None = None
        self._tiles: tuple[float, Shapes] | None = None
        self._layers: tuple[tuple[object, ...], Layers] | None = None
        self._incomplete = self.extirpated = np.zeros(0, dtype=bool)
        self._zoom, self._shift = 1.0, QPointF()
        self._pressed: tuple[QPointF, QPointF] | None = None
        self._panned = False
        self._hovered: int | None = None
        self.setMinimumSize(150, 110)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleDescription(tr("Arrows choose a watershed, + and − zoom, 0 shows all."))

    def show_map(self, project: Project, colouring: Colouring, scenario: str = BASELINE) -> None:
        """The barriers are drawn as `scenario` leaves them."""
        before, painted = self.project, self.colouring
        self.project, self.colouring = project, colouring
        if project.boundaries is not before.boundaries:
            self._zoom, self._shift = 1.0, QPointF()
        if (project.boundaries, project.watersheds) != (before.boundaries, before.watersheds):
            drawn = outlines(project.boundaries)[0] if project.boundaries else {}
            found = {row: drawn[w.id] for row, w in enumerate(project.watersheds) if w.id in drawn}
            self._outlines = Shapes(found) if found else None
            self._tiles = self._layers = self._hovered = None
        estimate, nowhere = colouring.estimate, np.zeros(len(project.watersheds), dtype=bool)
        self._incomplete = estimate.incomplete & (estimate.fsa >= 0) if estimate else nowhere
        self.extirpated = extirpated(project) if estimate else nowhere
        self._show_overlay(scenario)
        scores_only = painted.marks_follow_fills and colouring.marks_follow_fills
        if self.document.previewing and scores_only and self._layers:
            self._repaint(np.flatnonzero(painted.fills != colouring.fills).tolist())
        else:
            self.update()

    def _show_overlay(self, scenario: str) -> None:
        project, landmarks = self.project, []
        if project.landmarks and project.boundaries and self._outlines:
            landmarks = landmark_shapes(project.boundaries, project.landmarks)
        links = links_of(project, scenario, self.colouring.actions)
        edited = self.document.row if self.linking else None
        labels = tuple(distinct_labels(project).values())
        about = self.colouring.about
        lettered = any(map(self.colouring.mark, about))
        overlay = Overlay(links, landmarks, labels, self.text_pixels, about, edited, lettered)
        if overlay != self.overlay:
            self.overlay = overlay

    def _repaint(self, rows: list[int]) -> None:
        """In a frame of a drag, few watersheds change their score, and often none."""
        layers, changed = self.layers, QRectF()
        for row in layers.visible.keys() & rows:
            changed |= layers.reach(row, self.text_pixels)
        self.update(changed.toAlignedRect())

    def notes(self) -> list[str]:
        """What the key must add about the marks on this map."""
        unmapped = len(self.project.watersheds) - len(self.shapes.by_row)
        notes = (
            (self._incomplete.any(), tr("striped: incomplete")),
            (self.extirpated.any(), f"{EXTIRPATED_MARK} " + tr("extirpated")),
            (self.overlay.links, tr("→ drains into")),
            (
                any(link.passability < 1 for link in self.overlay.links),
                f"{BARRIER_MARK} " + tr("barrier"),
            ),
            (unmapped, tr("{count:,} not on the map").format(count=unmapped)),
        )
        return [note for applies, note in notes if applies]

    @property
    def shapes(self) -> Shapes:
        if self._outlines:
            return self._outlines
        aspect = round(self.width() / max(self.height(), 1), 1)
        if self._tiles is None or self._tiles[0] != aspect:
            self._tiles, self._layers = (aspect, tiles(self.project.watersheds, aspect)), None
        return self._tiles[1]

    def _view(self) -> QTransform:
        bounds, frame = self.shapes.bounds, QRectF(self.rect()).adjusted(8, 8, -8, -8)
        scale = min(
            frame.width() / max(bounds.width(), 1), frame.height() / max(bounds.height(), 1)
        )
        if not self._outlines:
            scale = min(scale, LARGEST_TILE * self.text_pixels / 100)
        scale *= self._zoom
        origin = frame.center() + self._shift - bounds.center() * scale
        return QTransform(scale, 0, 0, scale, origin.x(), origin.y())

    @property
    def layers(self) -> Layers:
        view = self._view()
        state = (view, self.size(), self.devicePixelRatioF(), theme.colours)
        if self._layers is None or self._layers[0] != state:
            self._layers = state, Layers(self.shapes, view, self.size(), self.devicePixelRatioF())
        return self._layers[1]

    def pixel_of(self, row: int) -> QPoint:
        return self._view().map(self.shapes.by_row[row].anchor).toPoint()

    def paintEvent(self, event: QPaintEvent) -> None:
        document, colours = self.document, theme.colours
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.surface))
            if not self.project.watersheds:
                painter.setPen(QColor(colours.muted))
                advice = tr("The map appears once there are watersheds.")
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, advice)
                return
            picked = [document.rows.get(key) for key in document.picked or ()]
            picked.append(document.rows.get(self.link_start))
            marked = [(self._hovered, colours.muted), *((row, theme.PICKED) for row in picked)]
            if document.picked is None or self.hasFocus():
                marked.insert(1, (document.row, colours.text))
            painting = MapPainting(
                self.shapes, self.layers, self.overlay, self.colouring,
                self._incomplete, self.extirpated, self.text_pixels, QRectF(event.rect()),
            )  # fmt: skip
            named = [document.row] * (document.picked is None and self.names_selected)
            rows = [row for row in (*named, self._hovered) if row is not None]
            painting.paint(painter, [(r, colour) for r, colour in marked if r is not None], rows)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        zoom = min(max(self._zoom * factor, 1), CLOSEST_ZOOM)
        pivot = about - QRectF(self.rect()).center() if about is not None else QPointF()
        self._shift = pivot + (self._shift - pivot) * (zoom / self._zoom) if zoom > 1 else QPointF()
        self._zoom = zoom
        self.update()

    def show_all(self) -> None:
        self.zoom(0)

    def zoom_to(self, row: int) -> None:
        """Near enough to read the names of this watershed and its neighbours."""
        self.show_all()
        if shape := self.shapes.by_row.get(row):
            size = shape.room * self._view().m11()
            if shape.kind != "point" and 0 < size < FOUND_SIZE * self.text_pixels / 2:
                self.zoom(FOUND_SIZE * self.text_pixels / size)
                self._shift += QRectF(self.rect()).center() - QPointF(self.pixel_of(row))

    def _choose(self, row: int) -> None:
        watershed_id, picked = self.project.watersheds[row].id, self.document.picked
        if picked is not None:
            self.document.pick(picked ^ {watershed_id})
        elif self.linking:
            self.link_clicked.emit(watershed_id)
        else:
            self.document.select_watershed(watershed_id)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed, self._panned = (event.position(), self._shift), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed:
            moved = event.position() - self._pressed[0]
            self._panned |= moved.manhattanLength() > 5
            if self._panned:
                self._shift = self._pressed[1] + moved
                self.update()
        elif (row := self.layers.row_at(event.position())) != self._hovered:
            self._hovered = row
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked, self._pressed = self._pressed and not self._panned, None
        if clicked and (row := self.layers.row_at(event.position())) is not None:
            self._choose(row)

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, row, watersheds = Key(event.key()), self.document.row, self.document.project.watersheds
        steps = {Key.Key_Left: -1, Key.Key_Up: -1, Key.Key_Right: 1, Key.Key_Down: 1}
        zooms = {Key.Key_Plus: 1.5, Key.Key_Equal: 1.5, Key.Key_Minus: 1 / 1.5, Key.Key_0: 0}
        if key in zooms:
            on_map = row is not None and row in self.shapes.by_row
            self.zoom(zooms[key], QPointF(self.pixel_of(row or 0)) if on_map else None)
        elif key in steps and row is not None:
            self.document.select_watershed(watersheds[(row + steps[key]) % len(watersheds)].id)
        elif key == Key.Key_Space and row is not None and row < len(self.project.watersheds):
            self._choose(row)
        elif key in DONE_KEYS and self.document.picked is not None:
            self.document.pick(None)
        elif key == Key.Key_Escape and self.linking:
            self.link_clicked.emit("")
        else:
            event.ignore()

    def describe(self, row: int) -> str:
        estimate = self.colouring.estimate
        marks = caveats(estimate, row, self.extirpated[row]) if estimate else []
        labels = self.overlay.labels
        marks += [
            link_sentence(labels[link.downstream], link.passability)
            for link in self.overlay.links
            if link.upstream == row
        ]
        return "\n".join([labels[row], self.colouring.words(row), *marks])

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            row = self.layers.row_at(QPointF(event.pos()))
            QToolTip.showText(
                event.globalPos(), "" if row is None else tip(self.describe(row)), self
            )
            return True
        return super().event(event)
