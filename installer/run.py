"""Set up Joe Desktop in .venv, then open it, test it or bundle it.

    python installer/run.py [PROJECT]             open the application
    python installer/run.py test [PYTEST ARGS]    run the tests
    python installer/run.py bundle                build dist/joe-desktop/, which needs no Python
    python installer/run.py setup [EXTRAS]        only install; extras: test, lint, bundle

Only the first use needs the network.
"""

# Even Python 2 must be able to read this file, so that it can be told it is too old.
import platform
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "Joe Desktop needs Python 3.11 or later, and this is " + platform.python_version() + ".\n"
        "Try python3 in place of python, or install a newer one from python.org."
    )

from commands import main

if sys.argv[1:] in (["-h"], ["--help"]):
    print(__doc__)
else:
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
