import subprocess
import sys

from PySide6.QtGui import QFontDatabase

from joe_desktop.ui import icons, theme


def test_an_icon_is_drawn_in_its_colour():
    image = icons.icon("square", lambda: "#ff0000").pixmap(32, 32).toImage()
    assert image.pixelColor(image.width() // 2, image.height() // 2).name() == "#ff0000"
    assert image.pixelColor(0, 0).alpha() == 0


def test_an_icon_turns_light_with_the_dark_theme(monkeypatch):
    icon = theme.icon("square")
    monkeypatch.setattr(theme, "colours", theme.DARK)
    image = icon.pixmap(32, 32).toImage()
    assert image.pixelColor(image.width() // 2, image.height() // 2).lightness() > 200


def test_a_refused_font_gives_blank_icons_and_no_error(monkeypatch):
    monkeypatch.setattr(QFontDatabase, "addApplicationFontFromData", lambda _: -1)
    monkeypatch.setattr(icons, "_font", icons._font.__wrapped__)
    assert icons.icon("plus", lambda: "#000000").isNull()


def test_the_window_opens_without_the_code_that_installs_fonts():
    script = """
import sys
from joe_desktop.ui.app import MainWindow, application
app = application()
MainWindow().grab()
sys.exit("qtawesome" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
