"""Use the window while every Qt override fails. It is a program, since a crash would end it."""

import functools
import importlib
import pkgutil
import sys
from collections import Counter
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QWidget

import joe_desktop.ui
from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import save_project
from joe_desktop.model import edits
from joe_desktop.ui import theme
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.main_window import MainWindow
from tests.ui.driving import drag, settle


class Injected(Exception):
    pass


def overrides():
    """Each method of ours that shares its name with one of a Qt base, found without the guard."""
    for found in pkgutil.walk_packages(joe_desktop.ui.__path__, "joe_desktop.ui."):
        for cls in list(vars(importlib.import_module(found.name)).values()):
            if isinstance(cls, type) and cls.__module__ == found.name:
                qt = [base for base in cls.__mro__ if base.__module__.startswith("PySide6")]
                for name, method in vars(cls).items():
                    is_ours = name[0] != "_" and hasattr(method, "__code__")
                    if is_ours and any(hasattr(base, name) for base in qt):
                        yield f"{cls.__name__}.{name}", method


def inject(name, override):
    """Put a failure where the guard holds the real method. Returns what puts the method back."""
    real = override.__wrapped__
    (cell,) = (cell for cell in override.__closure__ if cell.cell_contents is real)

    @functools.wraps(real)
    def failing(*_, **__):
        raise Injected(name)

    cell.cell_contents = failing
    return lambda: setattr(cell, "cell_contents", real)


def use(window):
    window.resize(window.width() ^ 1, window.height())
    window.grab()
    for widget in window.findChildren(QWidget):
        is_drawn_by_us = type(widget).__module__.startswith("joe_desktop")
        if widget.isVisible() and is_drawn_by_us:
            if isinstance(widget, QAbstractScrollArea) or not widget.children():
                drag(widget, widget.rect().center(), widget.rect().center() / 2, steps=1)
            QTest.keyClick(widget, Qt.Key.Key_Down)
        for menu in filter(None, [QApplication.activePopupWidget()]):
            menu.hide()
    window.grab()


def main(path):
    app = QApplication([])
    theme.apply(app, "light")
    errors = Counter()
    sys.excepthook = lambda kind, error, _: errors.update([str(error)] * (kind is Injected))
    methods = dict(overrides())
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.document.reset(edits.with_settings(load_example("westslope"), draws=50))
    for entry in pages.entries():
        window.show_page(entry.key)
        settle(window.document)
        mends = [inject(name, method) for name, method in methods.items()]
        use(window)
        for mend in mends:
            mend()
    settle(window.document)
    window.grab()
    save_project(window.document.whole, path)
    window.document.jobs.close()
    print("\n".join(errors), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
