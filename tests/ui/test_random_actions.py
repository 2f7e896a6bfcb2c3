"""A restless facilitator: thousands of seeded actions in the real window, with jobs running."""

import os
import random

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QListView,
    QPlainTextEdit,
)  # fmt: skip

from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import edits, replace
from joe_desktop.ui import editors
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.settings import edit_settings
from tests.ui.driving import LEFT, click, drag, key, settle, wait_for

ACTIONS = int(os.environ.get("JOE_TEST_ACTIONS", "2000"))
SEED = int(os.environ.get("JOE_TEST_SEED", "1"))
TEXTS = [
    "0", "1", "2", "5", "40", "0,5", "12%", "-3", "250", "1e9", "1e-9", "", " ", "NA", "nan", "inf",
    "mud", "=1+1", "<b>{0}</b> & %s", "ᑭᓄᓭᐤ", "1\t2\n3\t4\n", "7\n8\n9\n",
]  # fmt: skip
KEYS = ["Up", "Down", "Left", "Right", "PageDown", "Delete", "Insert", "Plus", "Minus"]


class Facilitator:
    def __init__(self, window, folder):
        self.window, self.document, self.folder = window, window.document, folder
        self.random = random.Random(SEED)
        self.pick = self.random.choice

    @property
    def dialog(self):
        return next((d for d in self.window.findChildren(QDialog)[::-1] if d.isVisible()), None)

    def any_widget(self, kind):
        """In the open dialog, or else on the page, or on what covers it."""
        window = self.window
        stack = window.stack if window.stack.isVisible() else window.dock.stack
        found = (
            self.dialog or (stack.cover if stack.cover.isVisible() else stack.shown)
        ).findChildren(kind)
        usable = [widget for widget in found if widget.isVisible() and widget.isEnabled()]
        return self.pick(usable) if usable else None

    def anywhere(self, widget):
        return QPoint(self.random.randrange(widget.width()), self.random.randrange(widget.height()))

    def drag_point(self):
        canvas = self.window.show_page("curve").plot.canvas
        QApplication.processEvents()
        if canvas.isVisible() and canvas.curve:
            point = self.pick(canvas.curve.points)
            drag(canvas, canvas.pixel_of(point.dose, point.mean), self.anywhere(canvas), steps=2)
            key(canvas, getattr(Qt.Key, f"Key_{self.pick(KEYS)}"))
            if self.random.random() < 0.3:
                QTest.mouseDClick(canvas.viewport(), LEFT, pos=self.anywhere(canvas))

    def press_button(self):
        button = self.any_widget(QAbstractButton)
        if button and not getattr(button, "menu", lambda: None)():
            click(button, QPoint(8, button.height() // 2))

    def choose(self):
        if (choice := self.any_widget(QComboBox)) and choice.count():
            key(choice, self.pick([Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_Home]))

    def type(self):
        field = self.any_widget(self.pick([QLineEdit, QLineEdit, QPlainTextEdit]))
        if isinstance(field, QLineEdit):
            field.setText("" if "Filter" in field.accessibleName() else self.pick(TEXTS))
            field.editingFinished.emit()
        elif field:
            field.insertPlainText(self.pick(TEXTS))

    def edit_table(self):
        sheet = self.any_widget(Sheet)
        if sheet and sheet.model.rowCount() and sheet.model.columnCount():
            cell = (
                self.random.randrange(n) for n in (sheet.model.rowCount(), len(sheet.model.columns))
            )
            sheet.view.go_to(*cell)
            QApplication.clipboard().setText(self.pick(TEXTS))
            self.pick(sheet.view.actions()).trigger()

    def turn_page(self):
        self.window.show_page(self.pick(["curve"] * 2 + [entry.key for entry in pages.entries()]))

    def switch_scenario(self):
        key(self.window.top_bar.scenario, self.pick([Qt.Key.Key_Down, Qt.Key.Key_Up]))

    def change_the_room(self):
        key(self.window.top_bar.room, self.pick([Qt.Key.Key_Down, Qt.Key.Key_Up]))

    def select(self):
        if chooser := self.any_widget(self.pick([MapCanvas, QListView])):
            click(chooser, self.anywhere(chooser))

    def delete_or_move_stressor(self):
        self.pick(self.window.page("curve").stressors.list.actions()).trigger()

    def undo_or_redo(self):
        menus = self.window.menus
        self.pick([menus.undo, menus.undo, menus.redo]).trigger()

    def import_values(self):
        project, path = self.document.project, self.folder / "values.csv"
        name = self.pick(project.stressors).name if project.stressors else "Silt"
        lines = [
            f"{n},{self.random.uniform(0, 5):.2f}" for n in range(1, self.random.randint(2, 12))
        ]
        path.write_text("\n".join([f'id,"{name}"', *lines]), encoding="utf-8")
        self.close_dialogs()
        self.window.import_files([path])
        wait_for(lambda: not any(not job.live for job in self.document.jobs.active))
        settle(self.document)
        if self.dialog:
            key(self.dialog, Qt.Key.Key_Return)

    def open_editor(self):
        opening = [
            editors.edit_groups, editors.edit_parts, editors.edit_levels, editors.edit_surfaces,
            editors.add_from_template, edit_settings,
        ]  # fmt: skip
        self.close_dialogs()
        self.pick(opening)(self.document, self.window)

    def close_dialogs(self):
        while popup := QApplication.activePopupWidget():
            popup.close()
        while self.dialog:
            self.dialog.reject()

    def wait_for_results(self):
        settle(self.document)

    def act(self):
        inside = {self.press_button: 16, self.choose: 10, self.type: 10, self.edit_table: 14}
        outside = {
            self.drag_point: 6, self.turn_page: 9, self.switch_scenario: 5, self.select: 6,
            self.delete_or_move_stressor: 2, self.import_values: 1, self.open_editor: 1.5,
            self.change_the_room: 1,
        }  # fmt: skip
        weights = inside | ({self.close_dialogs: 8} if self.dialog else outside)
        weights |= {self.undo_or_redo: 8, self.wait_for_results: 3}
        self.random.choices(list(weights), list(weights.values()))[0]()
        QApplication.processEvents()


def test_random_actions_raise_nothing_stay_savable_and_all_undo(window, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_, **__: ("", ""))
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 0)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: ("", ""))
    document = window.document
    # Few draws: this looks for faults between the parts, not in the numbers.
    start = load_example("westslope")
    recovery = replace(start.settings.recovery, replicates=20, years=30)
    start = edits.with_settings(start, draws=50, recovery=recovery)
    document.reset(start)
    facilitator = Facilitator(window, tmp_path)
    for count in range(ACTIONS):
        facilitator.act()
        if count % 10 == 0:
            save_project(document.whole, tmp_path / "work.joe", backup=False)
            assert open_project(tmp_path / "work.joe") == document.whole
    facilitator.close_dialogs()
    settle(document)
    assert document.undo_stack.index() > 50
    while document.undo_stack.canUndo():
        document.undo_stack.undo()
    settle(document)
    assert document.whole == start
