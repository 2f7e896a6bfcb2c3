"""A pane around the tabs, which can be moved, floated or closed."""

from PySide6.QtWidgets import QAbstractButton, QDockWidget, QWidget

from joe_desktop.ui.widgets.focus import step_focus


class Dock(QDockWidget):
    def __init__(self, name: str, title: str, content: QWidget, window: QWidget) -> None:
        super().__init__(title, window)
        self.setObjectName(name)
        self.setWidget(content)
        self.hide()
        self._window, self._content = window, content
        if float_button := self.findChild(QAbstractButton, "qt_dockwidget_floatbutton"):
            float_button.clicked.connect(self._step_out)

    def _step_out(self) -> None:
        """Left where it was, it would seem still docked, and hide what spreads beneath it."""
        if self.isFloating():
            self.move(self._window.geometry().center() - self.rect().center())

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.isFloating():
            return step_focus(self, [self._content], forward)
        return super().focusNextPrevChild(forward)
