"""Who may see an action or a scenario, shown only once it has a mark of its own."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Sharing
from joe_desktop.ui.widgets.basics import label, row
from joe_desktop.ui.widgets.controls import sharing_choice
from joe_desktop.wording.translation import tr


class Mark(QWidget):
    def __init__(self, chosen: Callable[[Sharing], object]) -> None:
        super().__init__()
        self.level = sharing_choice(tr("Who may see it"), chosen)
        why = label(tr("It may tell of something restricted. Who may see it:"), "muted", wrap=True)
        self.setLayout(row((why, 1), self.level))

    def display(self, sharing: Sharing) -> None:
        self.level.choose(sharing)
        self.setVisible(sharing != "open")
