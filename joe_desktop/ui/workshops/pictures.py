"""A small picture of their curve over ours."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from joe_desktop.model import Stressor
from joe_desktop.results.workshops import curve_lines
from joe_desktop.ui import theme

SIZE = QSize(84, 42)


def curves_icon(ours: Stressor | None, theirs: Stressor, only_ours: bool = False) -> QIcon:
    """Ours is grey and dashed. With `only_ours` it stands alone, over the same range."""
    picture = QPixmap(SIZE * 3)
    picture.setDevicePixelRatio(3)
    picture.fill(QColor(theme.colours.stripe))
    pens = (
        QPen(QColor(theme.colours.accent), 2),
        QPen(QColor(theme.colours.muted), 1.2, Qt.PenStyle.DashLine),
    )
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for pen, line in zip(pens, curve_lines(*filter(None, (theirs, ours))), strict=False):
            if line and not (only_ours and pen is pens[0]):
                doses, shares = line
                across = (doses - doses[0]) / (doses[-1] - doses[0] or 1) * (SIZE.width() - 8)
                down = (1 - shares) * (SIZE.height() - 8)
                painter.setPen(pen)
                painter.drawPolyline(
                    [QPointF(4 + x, 4 + y) for x, y in zip(across, down, strict=True)]
                )
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)
    return icon
