"""The engine's tables, one under another."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.text import escaped
from joe_desktop.ui.widgets.basics import column
from rpa_engine import Table


class TableStack(QWidget):
    """Each table is a label of its own, so that the outline can scroll to it."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: Sequence[Table] = ()
        self.labels: list[QLabel] = []
        self._box = column(gap=2 * theme.MARGIN)
        self.setLayout(self._box)

    def show_tables(self, tables: Sequence[Table]) -> None:
        self.tables = tables
        while len(self.labels) < len(tables):
            text = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self.labels.append(text)
            self._box.addWidget(text)
        for index, text in enumerate(self.labels):
            text.setVisible(index < len(tables))
            text.setText(_html(tables[index]) if index < len(tables) else "")


def _html(table: Table) -> str:
    colours, rows = theme.colours, table.text_rows()
    sides = ["right" if spec else "left" for spec in table.formats]

    def line(cells: Sequence[str], fill: str, heading: bool = False) -> str:
        inner = ""
        for title, cell, side in zip(table.columns, cells, sides, strict=True):
            tag = "th" if heading or title.startswith("Advised") else "td"
            inner += f'<{tag} align="{side}">{escaped(cell)}</{tag}>'
        return f'<tr bgcolor="{fill}">{inner}</tr>'

    head = line(table.columns, colours.selected, heading=True) if len(sides) > 1 else ""
    body = "".join(line(x, (colours.surface, colours.stripe)[i % 2]) for i, x in enumerate(rows))
    return (
        f'<p style="margin-bottom:4px"><b>{escaped(table.title)}</b></p>'
        f'<table cellspacing="0" cellpadding="5">{head}{body}</table>'
        f'<p style="margin-top:4px; color:{colours.muted}">{escaped(table.note)}</p>'
    )
