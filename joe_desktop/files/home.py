"""Where this user's preferences, autosaves and logs are kept."""

import os
from pathlib import Path

import platformdirs


def home() -> Path:
    """`JOE_DESKTOP_HOME` moves it, to a USB stick for instance. It may not exist yet."""
    chosen = os.environ.get("JOE_DESKTOP_HOME")
    return Path(chosen) if chosen else platformdirs.user_data_path("joe-desktop", appauthor=False)
