"""The frame of an editor. Edits take effect at once, so the map behind it stays live."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button, column, row
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.history import history_buttons
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class EditorDialog(QDialog):
    def __init__(self, editor: LivePane, title: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.editor = editor
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        foot = row(*history_buttons(editor.document, self), None, button(tr("Close"), self.accept))
        self.setLayout(column((editor, 1), foot, margin=14, gap=10))
        editor.document.replaced.connect(self.hide)
        editor.document.replaced.connect(self.deleteLater)

    def done(self, result: int) -> None:
        finish_typing(self)
        super().done(result)


def show_editor(
    kind: type[LivePane], title: str, size: tuple[int, int], document: Document, parent: QWidget
) -> EditorDialog:
    """Open an editor, or bring forward the one that is open."""
    window = parent.window()
    shown = (d for d in window.findChildren(EditorDialog) if d.isVisible())
    dialog = next((d for d in shown if isinstance(d.editor, kind)), None)
    if dialog is None:
        dialog = EditorDialog(kind(document), title, window)
        dialog.resize(*size)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
    dialog.editor.setFocus()
    return dialog
