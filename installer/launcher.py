"""What each of the bundle's three programs runs. The program's name says which it is."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()  # A summary's second process is this program again.
    name = Path(sys.executable).stem.lower()
    if name == "rpa-engine":
        from rpa_engine.cli import main

        sys.exit(main())

    from joe_desktop import cli

    sys.exit(cli.main() if name == "joe-model" else cli.desktop())
