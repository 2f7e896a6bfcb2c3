"""Finding a watershed by any part of its name."""

from collections.abc import Callable

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.wording.names import distinct_labels, matching
from joe_desktop.wording.translation import tr

WIDEST_LIST = 480


class WatershedSearch(QLineEdit):
    """It selects the watershed, and tells `found` its place in the project."""

    def __init__(self, document: Document, found: Callable[[int], object]) -> None:
        super().__init__(placeholderText=tr("Find a watershed"))
        self.setAccessibleName(tr("Find a watershed"))
        self.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self._document, self._found = document, found
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        completer.activated.connect(self._find)
        self.returnPressed.connect(lambda: self._find(self.text()))
        document.replaced.connect(self.clear)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        # The list of matches hands the keyboard back as it closes, before its choice is read.
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._names.setStringList(sorted(distinct_labels(self._document.project).values()))
            # Names often differ only at the end, so the list is as wide as the longest.
            if (completer := self.completer()) and (popup := completer.popup()):
                widths = map(popup.fontMetrics().horizontalAdvance, self._names.stringList())
                popup.setMinimumWidth(min(max(widths, default=0) + 40, WIDEST_LIST))

    def _find(self, text: str) -> None:
        document, wanted = self._document, text.strip().casefold()
        names = {key: name.casefold() for key, name in distinct_labels(document.project).items()}
        keys = list(names)
        exact = [key for key, name in names.items() if wanted in (name, key.casefold())]
        matches = exact or [keys[place] for place in matching(wanted, list(names.values()))]
        if wanted and matches:
            document.select_watershed(matches[0])
            self._found(document.rows[matches[0]])
            self.selectAll()
        elif wanted:
            document.announced.emit(tr("No watershed's name has “{text}” in it.").format(text=text))
