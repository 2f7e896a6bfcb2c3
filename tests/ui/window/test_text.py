from PySide6.QtGui import QFont
from PySide6.QtWidgets import QMenu, QMessageBox, QTableView, QToolTip

from joe_desktop.model import edits
from joe_desktop.ui import theme
from joe_desktop.ui.window import text_size
from tests.ui.driving import settle
from tests.ui.workshops import three_creeks


def test_the_themes_font_overrules_a_platform_that_sets_fonts_by_class(qapp, monkeypatch):
    """Windows' style brings such fonts back whenever a style sheet is first set."""
    set_sheet = qapp.setStyleSheet

    def as_windows_does(sheet):
        set_sheet(sheet)
        for name in ("QMenu", "QMessageBox", "QAbstractItemView", "QTipLabel"):
            qapp.setFont(QFont("Courier", 30), name)

    monkeypatch.setattr(qapp, "setStyleSheet", as_windows_does)
    theme.apply(qapp, "light")
    widgets = QMenu(), QMessageBox(), QTableView()
    for font in (*(widget.font() for widget in widgets), QToolTip.font()):
        assert (font.families(), font.pixelSize()) == (theme.font().families(), 13)


def test_a_text_size_applies_at_once_loses_nothing_and_is_kept(window):
    document, usual = window.document, window.devicePixelRatioF()
    document.reset(three_creeks())
    document.edit("Seed", edits.with_settings(document.committed, seed=2))
    menus = window.menuBar().findChildren(QMenu)
    sizes = next(menu for menu in menus if menu.title() == "Text si&ze")
    try:
        next(size for size in sizes.actions() if size.text() == "130 %").trigger()
        settle(document)
        assert window.isVisible() and window.devicePixelRatioF() == 1.3
        assert document.undo_stack.canUndo() and not window.findChild(QMessageBox)
        assert text_size.scale_factor() == 1.3
    finally:
        text_size.choose_size(window, text_size.SYSTEM)
    assert window.devicePixelRatioF() == usual
