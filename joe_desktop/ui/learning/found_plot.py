"""The adults that surveys found against those predicted, with a dot a watershed."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from joe_desktop.analysis.learning.calibration import Calibration
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.names import is_clear, line_to, struck
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.wording.capacity import format_capacity, full_scale
from joe_desktop.wording.names import in_mixed_case, label_of
from joe_desktop.wording.translation import tr

MOST_NAMES = 15


class FoundPlot(Scatter):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Found against predicted"))
        self._document = document
        self.dot_clicked.connect(
            lambda w: document.select_watershed(document.project.watersheds[w].id)
        )
        self._diagonal = Lines(self, z=-1)
        self._names: list[tuple[str, QPointF, str]] = []
        """Each with its dot and its colour. The first have the first claim on the space."""
        self._unit = self._reach = 1.0
        Picture(self, document, totals_only)

    def show_found(self, found: Calibration) -> None:
        settings, colours = self._document.project.settings, theme.colours
        unit = self._unit = full_scale(settings)
        inks = [colours.accent if used else theme.no_score() for used in found.used]
        for each in found.contradictions:
            inks[each.row] = colours.danger
        self.show_dots(
            found.predicted * unit, found.found * unit, inks, lambda w: self.describe(found, w)
        )
        self._name_dots(found)
        self.ring([self._document.row or 0])
        pen = pg.mkPen(colours.muted, style=Qt.PenStyle.DashLine)
        # Both axes stop at the first quarter that holds every dot, so that small shares spread out.
        highest = float(np.nanmax(np.maximum(found.found, found.predicted), initial=0.25))
        self._reach = math.ceil(min(highest, 1) * 4) / 4 * unit
        ends = np.array([0, self._reach])
        self._diagonal.show([{"x": ends, "y": ends, "pen": pen}])
        self.setRange(xRange=ends, yRange=(0, max(self._reach, highest * unit)), padding=0.03)
        units = tr("0 to 5") if settings.five_point_scale else tr("% of undisturbed")
        self.set_titles(
            tr("Predicted capacity ({units})").format(units=units),
            tr("Adults found ({units})").format(units=units),
        )

    def _name_dots(self, found: Calibration) -> None:
        """Those whose fish the curves rule out, the selected one, then the farthest off."""
        document, colours = self._document, theme.colours
        ruled_out, apart = [e.row for e in found.contradictions], abs(found.found - found.predicted)
        rows = np.flatnonzero(~np.isnan(apart)).tolist()
        rows.sort(key=lambda w: (w not in ruled_out, w != document.row, -apart[w]))
        self._names = [
            (
                self._dot_name(found, w),
                QPointF(found.predicted[w], found.found[w]) * self._unit,
                colours.danger if w in ruled_out else colours.text,
            )
            for w in rows[:MOST_NAMES]
        ]
        self.viewport().update()

    def _dot_name(self, found: Calibration, w: int) -> str:
        """A grey dot has no key, so its name says why it is grey."""
        project = self._document.project
        name = in_mixed_case(label_of(project, project.watersheds[w]))
        grey = not (found.used[w] or any(each.row == w for each in found.contradictions))
        return tr("{name} (left out)").format(name=name) if grey else name

    def placed_names(self) -> list[tuple[str, QRectF, str, QLineF | None]]:
        """Beside their dots, where they touch no dot and no other name. In the scene's pixels.

        A red name, which the headline gives, may stand farther off with a line to its dot.
        """
        view, metrics = self.getViewBox(), QFontMetricsF(theme.font(self.text_pixels * 0.9))
        frame, reach = view.sceneBoundingRect(), 7
        dots = map(view.mapViewToScene, map(QPointF, *self._dots.getData()))
        taken = [QRectF(dot.x() - reach, dot.y() - reach, 2 * reach, 2 * reach) for dot in dots]
        end = QPointF(0.95, 0.95) * self._reach
        placed = []
        for name, place, colour in [
            (tr("Found as predicted"), end, theme.colours.muted),
            *self._names,
        ]:
            at, box = view.mapViewToScene(place), QRectF(QPointF(), metrics.size(0, name))
            box.setHeight(metrics.ascent() + 2)
            across, down = box.width() / 2 + reach + 4, box.height() / 2 + reach + 1
            near = [
                (across, 0),
                (-across, 0),
                (0, down),
                (0, -down),
                (across - reach, down),
                (reach - across, -down),
                (reach - across, down),
            ]
            steps = range(2, 16) if colour == theme.colours.danger else ()
            far = [(across, way * step * down / 2) for step in steps for way in (1, -1)]
            others = [each for each in taken if not each.contains(at)]
            for x, y in near + far:
                box.moveCenter(at + QPointF(x, y))
                leader = None if (x, y) in near else line_to(at, box)
                free = frame.contains(box) and is_clear(box, taken)
                if free and not (leader and struck(leader, others)):
                    taken.append(box)
                    placed.append((name, box, colour, leader))
                    break
        return placed

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.setFont(theme.font(self.text_pixels * 0.9))
        for name, box, colour, leader in self.placed_names() if self._names else ():
            painter.fillRect(box, theme.faded(theme.colours.surface, 0.8))
            painter.setPen(QColor(colour))
            if leader:
                painter.drawLine(leader)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, name)

    def describe(self, found: Calibration, w: int) -> str:
        project = self._document.project
        if np.isnan(found.found[w]):
            text = tr("{place}: predicted {predicted}, with no survey to set against it")
        elif found.used[w] or any(each.row == w for each in found.contradictions):
            text = tr("{place}: predicted {predicted}, found {found}")
        else:
            text = tr("{place}: predicted {predicted}, found {found}; left out of the test")
        return text.format(
            place=label_of(project, project.watersheds[w]),
            predicted=format_capacity(found.predicted[w], project.settings),
            found=format_capacity(found.found[w], project.settings),
        )
