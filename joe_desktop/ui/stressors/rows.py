"""How a stressor looks in the list: its on/off box, a thumbnail of its curve, and its marks."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from joe_desktop.analysis.capacity.terms import in_capacity
from joe_desktop.analysis.curves.reading import dose_range, mean_response
from joe_desktop.model import Stressor
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.elided import in_lines
from joe_desktop.ui.widgets.sheet_model import Index

ID_ROLE = Qt.ItemDataRole.UserRole
BOX_WIDTH = 26
"""A click this near the left edge switches the stressor on or off."""
NAME_LEFT = BOX_WIDTH + 34
LOCK_WIDTH = 16
ROW_HEIGHT, LEAST_ROW_HEIGHT, TITLE_HEIGHT = 27, 21, 21
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def thumbnail(stressor: Stressor) -> QPolygonF:
    """The curve in a unit square."""
    if not stressor.curves:
        return QPolygonF()
    low, high = dose_range(stressor.curves)
    log = all(curve.scale == "log" for curve in stressor.curves)
    shares = mean_response(stressor, (np.geomspace if log else np.linspace)(low, high, 25))
    return QPolygonF([QPointF(index / 24, 1 - share) for index, share in enumerate(shares)])


class StressorRows(QStyledItemDelegate):
    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view
        self.stressors: dict[str, tuple[Stressor, QPolygonF]] = {}
        self.colours: dict[str, str] = {}
        self.undrawn: set[str] = set()
        self._icons = {
            name: theme.icon(name)
            for name in ("checkbox-marked", "checkbox-blank-outline", "lock-outline")
        }

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        """A long name takes a second line."""
        if not index.data(ID_ROLE):
            return QSize(100, TITLE_HEIGHT)
        entry = self.stressors.get(index.data(ID_ROLE))
        return QSize(100, (entry and self._two_line_height(entry[0])) or self._row_height())

    def _two_line_height(self, stressor: Stressor) -> int:
        """Zero for a name that fits on one line."""
        metrics, locked = self._view.fontMetrics(), stressor.curve_sharing != "open"
        width = self._view.viewport().width() - NAME_LEFT - 2 - LOCK_WIDTH * locked
        long = metrics.horizontalAdvance(stressor.name) > width
        return ROW_HEIGHT + metrics.height() * 3 // 4 if long else 0

    def _row_height(self) -> int:
        """Rows close up a little where that brings the last of them into sight."""
        titles = self._view.model().rowCount() - len(self.stressors)
        spare = self._view.viewport().height() - titles * TITLE_HEIGHT
        least = max(LEAST_ROW_HEIGHT, self._view.fontMetrics().height() + 2)
        if spare < least * len(self.stressors):
            return ROW_HEIGHT
        tall = [self._two_line_height(stressor) for stressor, _ in self.stressors.values()]
        fitting = (spare - sum(tall)) // max(tall.count(0), 1)
        return min(fitting, ROW_HEIGHT) if fitting >= least else ROW_HEIGHT

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        rect, colours = QRectF(option.rect), theme.colours
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if entry := self.stressors.get(index.data(ID_ROLE)):
            if option.state & QStyle.StateFlag.State_Selected:
                focused = option.state & QStyle.StateFlag.State_HasFocus
                painter.setPen(QColor(colours.accent if focused else colours.selected))
                painter.setBrush(QColor(colours.selected))
                painter.drawRoundedRect(rect.adjusted(1.5, 0.5, -1.5, -0.5), 4, 4)
            self._paint_stressor(painter, rect, *entry)
        else:
            painter.setFont(theme.font(11, bold=True))
            painter.setPen(QColor(colours.muted))
            painter.drawText(rect.adjusted(6, 4, 0, 0), _LEFT, index.data())
        painter.restore()

    def _paint_stressor(
        self, painter: QPainter, rect: QRectF, stressor: Stressor, line: QPolygonF
    ) -> None:
        words = rect.adjusted(NAME_LEFT, 0, -2, 0)
        rect = QRectF(rect.left(), rect.center().y() - ROW_HEIGHT / 2, rect.width(), ROW_HEIGHT)
        box = "checkbox-marked" if stressor.enabled else "checkbox-blank-outline"
        self._icons[box].paint(painter, int(rect.left()) + 5, int(rect.top()) + 5, 17, 17)
        counts = in_capacity(stressor)
        frame = QRectF(rect.left() + BOX_WIDTH + 1, rect.top() + 5, 28, rect.height() - 10)
        painter.fillRect(frame.adjusted(-1, -2, 1, 2), theme.faded(theme.colours.muted, 0.1))
        colour = theme.on_paper(self.colours[stressor.id]) if counts else theme.colours.muted
        painter.setPen(QPen(QColor(colour), 2))
        size = QTransform(frame.width(), 0, 0, frame.height(), frame.left(), frame.top())
        painter.drawPolyline(size.map(line))
        if stressor.id in self.undrawn:
            painter.drawText(frame, Qt.AlignmentFlag.AlignCenter, "?")
        if stressor.curve_sharing != "open":
            words.adjust(0, 0, -LOCK_WIDTH, 0)
            self._icons["lock-outline"].paint(
                painter, int(words.right()), int(rect.top()) + 6, 15, 15
            )
        painter.setPen(QColor(theme.colours.text if counts else theme.colours.muted))
        lines = in_lines(stressor.name, painter.fontMetrics(), int(words.width()))
        painter.drawText(words, _LEFT, "\n".join(lines))
