"""Where the files that ship with the application are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def resource(folder: str) -> Path:
    """`examples`, `fonts`, `icons` or `docs`: in the installed package, or else in the checkout."""
    installed = _PACKAGE / "_resources" / folder
    if installed.is_dir():
        return installed
    return _PACKAGE.parent / ("docs" if folder == "docs" else f"resources/{folder}")
