"""The former name of the list of pages."""

from joe_desktop.ui.window.pages import entries


def titles() -> dict[str, str]:
    return {entry.key: entry.title for entry in entries()}
