"""Gather the licences of everything that the bundle carries."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

INTRODUCTION = """\
Joe Desktop carries the software listed at the end. Each one's terms are in the folder of its name.

Under the LGPL
--------------
These are used unchanged, and you may replace the files that hold them, which are in _internal.

Qt and PySide6     LGPL-3.0.txt, which builds on GPL-3.0.txt    https://download.qt.io
GEOS               LGPL-2.1.txt; in shapely's and GDAL's files  https://libgeos.org
SpatiaLite, FreeXL LGPL-2.1.txt; in GDAL's file                 https://www.gaia-gis.it

Their makers publish the source at those addresses, and pyogrio's source has the recipe that builds
GDAL's file. For three years from the day you received this bundle, whoever distributed it will
also give you, on request and for no more than the cost of sending it, the source of these and of
every other LGPL library in it.

Inside GDAL
-----------
GDAL's terms are in GDAL.txt. It also holds OpenSSL (Apache-2.0.txt), curl, PROJ and the other
libraries whose notices are in map-libraries.txt.

Inside Qt
---------
Qt shapes text with HarfBuzz, and on Linux it comes with ICU. Their notices are in qt-libraries.txt.
Qt's makers list the other code that it holds: https://doc.qt.io/qt-6/licenses-used-in-qt.html

Inside pyrage and python-calamine
---------------------------------
Each is built from Rust libraries, age's among them. The file rust-libraries.txt in its folder names
them, with their authors and licences. Where there is a choice, Apache-2.0.txt applies, or else MIT.
The texts of the other licences are in short-licences.txt. Unicode's, which tinystr also uses, is
in qt-libraries.txt.

Fonts
-----
Material Design Icons, by Pictogrammers, as QtAwesome ships them: Apache-2.0.txt.
Noto Sans and Noto Sans Canadian Aboriginal: OFL-1.1.txt.

The software
------------
"""


def dependencies(name: str, found: dict[str, metadata.Distribution]) -> None:
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            distribution = metadata.distribution(requirement.name)
            if distribution.name not in found:
                found[distribution.name] = distribution
                dependencies(distribution.name, found)


def copy_terms(distribution: metadata.Distribution, folder: Path) -> None:
    """Its metadata too, which is where some packages, and their fonts, state their terms."""
    for file in distribution.files or ():
        is_terms = re.search(r"licen[sc]e|copying|notice|^metadata$|\.spdx$", file.name, re.I)
        if (is_terms or "licenses" in file.parts) and file.suffix not in (".py", ".pyc"):
            place = folder.joinpath(*file.parts[1:])
            place.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(str(file.locate()), place)


def list_rust_libraries(distribution: metadata.Distribution, folder: Path) -> None:
    """A wheel made with Rust has a bill of materials for what is linked into it."""
    for file in distribution.files or ():
        if file.name.endswith(".cyclonedx.json"):
            lines = []
            for part in json.loads(file.read_text(encoding="utf-8"))["components"]:
                terms = [t.get("expression") or t["license"].get("name") for t in part["licenses"]]
                authors = part.get("author", "its contributors")
                lines.append(f"{part['name']} {part['version']} ({', '.join(terms)}), by {authors}")
            (folder / "rust-libraries.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def copy_python_terms(folder: Path) -> None:
    for place in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for terms in Path(place).glob("LICENSE*.txt"):
            folder.mkdir(exist_ok=True)
            shutil.copy(terms, folder)


def copy_system_terms(libraries: Path, folder: Path) -> list[str]:
    """On Debian and Ubuntu, the terms of the system's libraries that were bundled."""
    if not shutil.which("dpkg-query"):
        return []
    patterns = [f"*/{path.name}" for path in libraries.glob("lib*.so*") if not path.is_symlink()]
    found = subprocess.run(["dpkg-query", "-S", *patterns], capture_output=True, encoding="utf-8")
    packages = sorted({line.split(":")[0] for line in found.stdout.splitlines()})
    for package in packages:
        if (terms := Path("/usr/share/doc", package, "copyright")).exists():
            (folder / package).mkdir(exist_ok=True)
            shutil.copy(terms, folder / package)
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    return packages


def write_notices(bundle: Path) -> None:
    folder = bundle / "licences"
    shutil.copytree(Path(__file__).with_name("licences"), folder)
    shutil.copy(next(bundle.glob("_internal/**/fonts/OFL-1.1.txt")), folder)
    found = {"pyinstaller": metadata.distribution("pyinstaller")}  # Its loader starts each program.
    dependencies("joe-desktop", found)
    for name, distribution in found.items():
        copy_terms(distribution, folder / name)
        list_rust_libraries(distribution, folder / name)
    copy_python_terms(folder / "Python")
    shutil.copyfile(next(bundle.glob("_internal/pyogrio/gdal_data/LICENSE*")), folder / "GDAL.txt")
    lines = [
        f"Python {sys.version.split()[0]}",
        *sorted((f"{name} {found[name].version}" for name in found), key=str.lower),
        *copy_system_terms(bundle / "_internal", folder),
    ]
    (folder / "README.txt").write_text(INTRODUCTION + "\n".join(lines) + "\n", encoding="utf-8")
