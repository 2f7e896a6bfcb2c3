"""Build dist/joe-desktop/, then this system's archive or installer. run.py runs it in .venv."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from notices import write_notices

from joe_desktop import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def freeze(dist: Path) -> Path:
    with tempfile.TemporaryDirectory() as work:
        options = ["--noconfirm", "--log-level=WARN", f"--distpath={dist}", f"--workpath={work}"]
        command = [sys.executable, "-m", "PyInstaller", *options, str(HERE / "joe-desktop.spec")]
        subprocess.run(command, check=True)
    return dist / "joe-desktop"


def shrink(folder: Path) -> None:
    """On Linux the three programs are one file by three names, and Python has debugging data."""
    for name in ("joe-model", "rpa-engine"):
        (folder / name).unlink()
        (folder / name).hardlink_to(folder / "joe-desktop")
    # Only Python's own libraries: stripping breaks some of those that come in wheels.
    patterns = ("libpython3*", "python3*/lib-dynload/*.so")
    libraries = [path for pattern in patterns for path in (folder / "_internal").glob(pattern)]
    if libraries:
        subprocess.run(["strip", "--strip-debug", *libraries], check=True)


def add_extras(folder: Path) -> None:
    shutil.copytree(ROOT / "docs", folder / "manual")
    write_notices(folder)
    if sys.platform == "linux":
        shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
        shutil.copy(ROOT / "resources" / "icons" / "joe-desktop.svg", folder)


def make_archive(folder: Path) -> Path:
    system = "macos" if sys.platform == "darwin" else sys.platform
    path = folder.with_name(f"joe-desktop-{__version__}-{system}-{platform.machine()}.tar.gz")
    with tarfile.open(path, "w:gz", compresslevel=4) as archive:
        archive.add(folder, folder.name)
    return path


def make_windows_installer(folder: Path) -> Path:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if compiler is None:
        sys.exit(f"{folder} is ready. To make an installer of it, install NSIS and run this again.")
    path = folder.with_name(f"joe-desktop-{__version__}-windows-setup.exe")
    defines = [f"-DBUNDLE={folder}", f"-DVERSION={__version__}", f"-DOUTPUT={path}"]
    script = HERE / "windows" / "joe-desktop.nsi"
    subprocess.run([compiler, "-V2", "-WX", *defines, str(script)], check=True)
    return path


def megabytes(path: Path) -> int:
    files = (file.lstat() for file in (path, *path.rglob("*")))
    return round(sum({file.st_ino: file.st_size for file in files}.values()) / 1e6)


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py bundle")
    parser.add_argument("--dist", type=Path, default=ROOT / "dist", help="where to build it")
    parser.add_argument("--folder-only", action="store_true", help="make no archive or installer")
    options = parser.parse_args()
    folder = freeze(options.dist.resolve())
    if sys.platform == "linux":
        shrink(folder)
    add_extras(folder)
    print(f"{folder}: {megabytes(folder)} MB", flush=True)
    if options.folder_only:
        return
    packed = make_windows_installer(folder) if os.name == "nt" else make_archive(folder)
    print(f"{packed}: {megabytes(packed)} MB")


if __name__ == "__main__":
    main()
