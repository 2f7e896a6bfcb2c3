"""A drop-down whose list narrows to the names that hold whatever words are typed."""

from PySide6.QtCore import QPoint, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QListView

from joe_desktop.ui.widgets.basics import Choice, column, label, screen_of
from joe_desktop.wording.names import matching
from joe_desktop.wording.translation import tr

Key = Qt.Key
LIST_KEYS = (Key.Key_Up, Key.Key_Down, Key.Key_PageUp, Key.Key_PageDown)
MOST_ROWS = 16


class SearchChoice(Choice):
    def showPopup(self) -> None:
        SearchList(self).show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isalnum():
            SearchList(self, event.text()).show()
        else:
            super().keyPressEvent(event)


class SearchList(QFrame):
    """Nothing is chosen until Enter or a click."""

    def __init__(self, choice: Choice, typed: str = "") -> None:
        super().__init__(choice, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Otherwise the click on the drop-down that closes this would open it again.
        self.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._choice = choice
        self._names = [choice.itemText(place) for place in range(choice.count())]
        self._places: list[int] = []
        self._shown = QStringListModel(self)
        self.words = QLineEdit(typed, placeholderText=tr("Type any part of a name"))
        self.words.setAccessibleName(self.words.placeholderText())
        self.list = QListView(uniformItemSizes=True)
        self.list.setAccessibleName(choice.accessibleName())
        self.list.setModel(self._shown)
        self.list.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.none = label(tr("No name has those words in it."), "muted")
        for part in (self.words, self.list, self.none):
            part.setFont(choice.font())
        self.setLayout(column(self.words, self.none, (self.list, 1), margin=4, gap=4))
        self.words.textChanged.connect(self._narrow)
        self.list.clicked.connect(self._take)
        self._place()
        self._narrow()
        self.words.setFocus()

    def _place(self) -> None:
        choice, metrics = self._choice, self._choice.fontMetrics()
        screen = screen_of(choice).availableGeometry()
        corner = choice.mapToGlobal(QPoint(0, choice.height()))
        longest = metrics.horizontalAdvance(max(self._names, key=len, default="")) + 50
        width = min(max(choice.width(), longest), screen.width())
        height = (min(len(self._names), MOST_ROWS) + 3) * (metrics.height() + 6)
        left = max(min(corner.x(), screen.right() - width), screen.left())
        self.setGeometry(left, corner.y(), width, min(height, screen.bottom() - corner.y()))

    def _narrow(self) -> None:
        typed = self.words.text().strip()
        self._places = matching(typed, self._names)
        self._shown.setStringList([self._names[place] for place in self._places])
        self.none.setVisible(not self._places)
        self.list.setCurrentIndex(self._shown.index(0 if typed else self._choice.currentIndex()))

    def _take(self) -> None:
        if (line := self.list.currentIndex().row()) >= 0:
            self.close()
            self._choice.setCurrentIndex(self._places[line])
            self._choice.activated.emit(self._places[line])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Key.Key_Return, Key.Key_Enter):
            self._take()
        elif event.key() in LIST_KEYS:
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)
