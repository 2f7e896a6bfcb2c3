"""A key of colours and words that wraps to the width it is given."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from joe_desktop.ui.text import escaped


class Legend(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)

    def show_entries(self, entries: Sequence[tuple[str, str]]) -> None:
        """Each entry is a colour and plain text."""
        self.setText(
            " &nbsp; ".join(
                f'<span style="color:{colour}">■</span>&nbsp;{escaped(text).replace(" ", "&nbsp;")}'
                for colour, text in entries
            )
        )
