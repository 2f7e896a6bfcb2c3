"""`python -m joe_desktop` opens the window."""

import sys

from joe_desktop.cli import desktop

if __name__ == "__main__":
    sys.exit(desktop())
