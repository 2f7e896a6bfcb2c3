"""What this user likes, which is not part of any project."""

from PySide6.QtCore import QSettings

from joe_desktop.files.home import home


def preferences() -> QSettings:
    return QSettings(str(home() / "preferences.ini"), QSettings.Format.IniFormat)


def theme_choice() -> str:
    return str(preferences().value("theme", "system"))
