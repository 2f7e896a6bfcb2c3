"""Gather the licences of everything that the bundle carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

INTRODUCTION = """\
Joe Desktop carries the software below. Each one's terms are in the folder of its name.

Qt and PySide6 are used unchanged under the LGPL, version 3 (LGPL-3.0.txt, which builds on
GPL-3.0.txt). They are separate libraries in _internal/PySide6, which you may replace. Their
source is published by the Qt Project.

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


def copy_python_terms(folder: Path) -> None:
    for place in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (terms := Path(place, "LICENSE.txt")).exists():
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
    found = {"pyinstaller": metadata.distribution("pyinstaller")}  # Its loader starts each program.
    dependencies("joe-desktop", found)
    for name, distribution in found.items():
        copy_terms(distribution, folder / name)
    copy_python_terms(folder / "Python")
    lines = [
        f"Python {sys.version.split()[0]}",
        *sorted((f"{name} {found[name].version}" for name in found), key=str.lower),
        *copy_system_terms(bundle / "_internal", folder),
    ]
    (folder / "README.txt").write_text(INTRODUCTION + "\n".join(lines) + "\n", encoding="utf-8")
