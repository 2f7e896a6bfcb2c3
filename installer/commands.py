"""What run.py does. Nothing is installed yet, so it uses the standard library alone."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import linux_libraries

ROOT = Path(__file__).resolve().parent.parent
CONSTRAINTS = Path("installer", "constraints.txt")
VENV = ROOT / ".venv"
STAMP = VENV / "installed.json"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
ON_EVERY_CORE = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]


def fingerprint(root: Path) -> str:
    """Changes with the requirements, and when the folder moves, which breaks an environment."""
    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    pins = (root / CONSTRAINTS).read_text(encoding="utf-8")
    described = json.dumps([str(root), settings["project"], settings["build-system"], pins])
    return hashlib.sha256(described.encode()).hexdigest()


def read_stamp() -> dict:
    try:
        return json.loads(STAMP.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def environment_works() -> bool:
    """It does not once the Python that made it is gone, or if making it was cut short."""
    check = [str(PYTHON), "-c", "import pip"]
    try:
        return subprocess.run(check, capture_output=True).returncode == 0
    except OSError:
        return False


def make_environment() -> None:
    print("Making .venv ...", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]) != 0:
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit(
            f"{VENV} could not be made. Check that you may write to that folder.\n"
            "On Debian and Ubuntu, Python also needs: sudo apt-get install python3-venv"
        )


def install(extras: set[str]) -> None:
    if not environment_works():
        make_environment()
    stamp, current = read_stamp(), fingerprint(ROOT)
    had = set(stamp.get("extras", ()))
    if stamp.get("fingerprint") == current and extras <= had:
        return
    wanted = sorted(extras | had)
    print("Installing what Joe Desktop needs. This takes a few minutes, once ...", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--prefer-binary"]
    project = f".[{','.join(wanted)}]" if wanted else "."
    if subprocess.call([*pip, "-c", str(CONSTRAINTS), "-e", project], cwd=ROOT) != 0:
        sys.exit(
            "The installation failed; the lines above say why. It needs the network this once.\n"
            "For a computer that has none, copy a bundle to it: see docs/installing.md."
        )
    STAMP.write_text(json.dumps({"fingerprint": current, "extras": wanted}), encoding="utf-8")


def set_up(extras: set[str], needs_screen: bool = True) -> None:
    if sys.platform == "linux":
        linux_libraries.ensure(needs_screen)
    install(extras)


def main(arguments: list[str]) -> int:
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command == "setup":
        set_up(set(rest))
        return 0
    if command == "test":
        set_up({"test"}, needs_screen=False)
        return subprocess.call([str(PYTHON), "-m", "pytest", *ON_EVERY_CORE, *rest], cwd=ROOT)
    if command == "bundle":
        set_up({"bundle"})
        return subprocess.call([str(PYTHON), str(ROOT / "installer" / "bundle.py"), *rest])
    set_up(set(), needs_screen=os.environ.get("QT_QPA_PLATFORM") != "offscreen")
    start = "import sys; from joe_desktop.cli import desktop; sys.exit(desktop())"
    return subprocess.call([str(PYTHON), "-P", "-c", start, *arguments])
