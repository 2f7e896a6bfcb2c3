"""The list of differences that both dialogs show."""

from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from joe_desktop.ui.text import tip

ROW_HEIGHT = 26


def difference_list(name: str, columns: Sequence[tuple[str, int]]) -> QTreeWidget:
    """Each column is a title and a width. The last takes what is left."""
    tree = QTreeWidget()
    tree.setAccessibleName(name)
    tree.setAlternatingRowColors(True)
    tree.setHeaderLabels([title for title, _ in columns])
    for place, (_, width) in enumerate(columns):
        tree.setColumnWidth(place, width)
    return tree


def add_line(parent: QTreeWidget | QTreeWidgetItem, *cells: str) -> QTreeWidgetItem:
    item = QTreeWidgetItem(parent, list(cells))
    item.setSizeHint(0, QSize(0, ROW_HEIGHT))
    for place, text in enumerate(cells):
        item.setToolTip(place, tip(text) if text else "")
    return item
