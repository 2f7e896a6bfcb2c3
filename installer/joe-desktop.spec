"""PyInstaller's recipe: three programs that share one folder. bundle.py runs it."""

import re
import sys
import tomllib
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

ROOT = Path(SPECPATH).parent  # noqa: F821 (PyInstaller defines it)

UNUSED_MODULES = [
    *(f"PySide6.Qt{name}" for name in ("DBus", "Network", "Qml", "Quick", "Sql", "UiTools")),
    *(f"pyqtgraph.{name}" for name in ("examples", "opengl", "jupyter")),
    *("PIL._avif", "PIL._webp", "PIL._imagingcms", "PIL._imagingtk", "PIL.ImageQt"),
    *("_pytest", "hypothesis", "mypy", "pytest", "setuptools", "pkg_resources"),
    *(f"scipy.{name}" for name in ("integrate", "interpolate", "ndimage", "signal", "stats")),
    *("curses", "readline", "tkinter"),
]
UNUSED_FILES = re.compile(
    r"/translations/"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|/(lib)?q(eglfs|linuxfb|minimalegl|vkkhrdisplay|vnc|direct2d)\."
    r"|/(lib)?q(gtk3|pdf|tga|tiff|wbmp|webp|tvirtualkeyboardplugin)\."
    r"|opengl32sw\.dll|pyogrio/tests/"
)
# These must match the graphics driver and the fonts of the computer that the bundle runs on.
FROM_THE_SYSTEM = re.compile(r"lib(stdc\+\+|gcc_s|fontconfig|freetype|gbm)\.so")


def our_modules():
    """All of them, since the window imports its views by name."""
    for package in ("joe_desktop", "rpa_engine"):
        for path in sorted((ROOT / package).rglob("*.py")):
            name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
            yield name.removesuffix(".__init__")


def our_resources():
    """The same files, in the same places, as in the wheel."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    included = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    return [(str(ROOT / source), place) for source, place in included.items()]


def wanted(entries):
    return [
        entry
        for entry in entries
        if not UNUSED_FILES.search(Path(entry[0]).as_posix())
        and not FROM_THE_SYSTEM.match(entry[0])
    ]


def without_orphans(binaries):
    """Drop the Qt and system libraries that only something left out had asked for."""

    def is_optional(place):
        path = Path(place)
        is_system = len(path.parts) == 1 and re.match(r"lib(?!python)", path.name)
        return is_system or path.name.startswith("libQt6")

    sources = {Path(place).name: source for place, source, _ in binaries}
    needed = {Path(place).name for place, _, _ in binaries if not is_optional(place)}
    waiting = list(needed)
    while waiting:
        names = {Path(name).name for name, _ in get_imports(sources[waiting.pop()])}
        waiting += names & sources.keys() - needed
        needed |= names
    return [entry for entry in binaries if Path(entry[0]).name in needed]


analysis = Analysis(
    [str(ROOT / "installer" / "launcher.py")],
    pathex=[str(ROOT)],
    # pyogrio's compiled parts import one another where PyInstaller cannot see.
    hiddenimports=[*our_modules(), *(f"pyogrio._{n}" for n in ("err", "geometry", "ogr", "vsi"))],
    datas=[
        *our_resources(),
        *collect_data_files("pyogrio", includes=["*_data/**"]),
        *collect_data_files("qtawesome", includes=["fonts/materialdesignicons6-webfont*"]),
    ],
    excludes=UNUSED_MODULES,
)
binaries = wanted(analysis.binaries)
if sys.platform == "linux":
    binaries = without_orphans(binaries)
kept = {Path(place).as_posix() for place, _, _ in binaries}
datas = [
    (place, source, kind)
    for place, source, kind in wanted(analysis.datas)
    if kind != "SYMLINK" or sys.platform != "linux" or source in kept
]

modules = PYZ(analysis.pure)
programs = [
    EXE(
        modules,
        analysis.scripts,
        [("X utf8", None, "OPTION")],
        name=name,
        exclude_binaries=True,
        console=name != "joe-desktop",
        icon=str(ROOT / "resources/icons/joe-desktop.ico") if sys.platform == "win32" else None,
        upx=False,
    )
    for name in ("joe-desktop", "joe-model", "rpa-engine")
]
COLLECT(*programs, binaries, datas, name="joe-desktop", upx=False)
