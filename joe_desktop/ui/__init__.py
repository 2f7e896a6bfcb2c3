"""The window. Qt is used here and nowhere else."""

from joe_desktop.ui.guard import guard_qt_overrides

guard_qt_overrides()
