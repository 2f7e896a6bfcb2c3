"""What each of the bundle's three programs runs. The program's name says which it is."""

import sys
from pathlib import Path

if __name__ == "__main__":
    name = Path(sys.executable).stem.lower()
    if name == "rpa-engine":
        from rpa_engine.cli import main

        sys.exit(main())

    from joe_desktop import cli

    sys.exit(cli.main() if name == "joe-model" else cli.desktop())
