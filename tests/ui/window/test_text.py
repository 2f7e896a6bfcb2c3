from PySide6.QtGui import QFont
from PySide6.QtWidgets import QMenu, QMessageBox, QTableView, QToolTip

from joe_desktop.ui import theme
from joe_desktop.ui.window import text_size
from tests.ui.driving import press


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


def test_a_text_size_is_kept_for_the_next_start(window):
    menus = window.menuBar().findChildren(QMenu)
    sizes = next(menu for menu in menus if menu.title() == "Text si&ze")
    next(size for size in sizes.actions() if size.text() == "130 %").trigger()
    press(window.findChild(QMessageBox), "Later")
    assert text_size.scale_factor() == 1.3 and window.isVisible()
    text_size.preferences().remove("text_size")
