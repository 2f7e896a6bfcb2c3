from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QLineEdit, QListView

from joe_desktop.ui.widgets.file_dialogs import ask_to_open_several


@pytest.fixture
def qts_own_dialogs(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, True)
    yield
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, False)


@pytest.mark.usefixtures("qts_own_dialogs")
def test_typed_paths_are_opened_as_typed_and_select_no_rows(window, qtbot, tmp_path):
    """Qt prefers selected rows to what was typed, and muddles those of different folders."""
    paths = [tmp_path / name for name in ("north/a.csv", "north/b.csv", "south/c.csv")]
    selected = []
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.touch()

    def type_them():
        dialog = window.findChild(QFileDialog)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setCompleter(None)  # Off screen, its list would take the keyboard.
        dialog.activateWindow()
        qtbot.waitUntil(field.hasFocus)
        QTest.keyClicks(field, " ".join(f'"{path.as_posix()}"' for path in paths))
        rows = dialog.findChild(QListView, "listView").selectionModel().selectedRows()
        selected.extend(row.data() for row in rows)
        dialog.accept()
        if dialog.isVisible():  # It refused, and the test must still end.
            dialog.reject()

    QTimer.singleShot(0, type_them)
    assert list(map(Path, ask_to_open_several(window, "Import", "*.csv"))) == paths
    assert selected == []
