"""The few large figures with which a page answers its question."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from joe_desktop.ui.widgets.basics import column, label, panel, row

MOST = 3


class LargeFigures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figures = [label(role="display") for _ in range(MOST)]
        self.captions = [label(role="muted", wrap=True) for _ in range(MOST)]
        pairs = zip(self.figures, self.captions, strict=True)
        self._cells = [panel(column(*pair, None, gap=0)) for pair in pairs]
        self.setLayout(row(*((cell, 1) for cell in self._cells), gap=20))

    def show_figures(self, figures: Sequence[tuple[str, str]]) -> None:
        """Each is a figure and its caption."""
        for place, cell in enumerate(self._cells):
            figure, caption = figures[place] if place < len(figures) else ("", "")
            self.figures[place].setText(figure)
            self.captions[place].setText(caption)
            cell.setVisible(place < len(figures))
