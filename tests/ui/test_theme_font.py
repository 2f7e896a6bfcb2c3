"""Qt on Windows has a font of its own for each of these, so `.ci/run windows` runs this there."""

import os

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel, QMenu, QMessageBox, QTableWidget, QToolTip


def test_tables_menus_messages_and_tips_are_shown_in_the_themes_font(qapp, qtbot):
    assert qapp.platformName() == os.environ["QT_QPA_PLATFORM"]
    table, menu, box = QTableWidget(1, 1), QMenu(), QMessageBox(text="Save?")
    menu.addAction("Open")
    for widget in (table, menu, box):
        qtbot.addWidget(widget)
        widget.show()
    QToolTip.showText(QPoint(9, 9), "Capacity")
    tip = next(widget for widget in qapp.topLevelWidgets() if widget.inherits("QTipLabel"))
    fonts = [
        widget.font() for widget in (table, menu, box.findChild(QLabel, "qt_msgbox_label"), tip)
    ]
    QToolTip.hideText()
    assert [(font.family(), font.pixelSize()) for font in fonts] == [("Noto Sans", 13)] * 4
