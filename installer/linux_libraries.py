"""The system libraries and fonts that Qt needs on Linux, which its wheel does not carry."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

FONTS = "fonts"
NOTO_PACKAGES = {
    "dnf": ["google-noto-sans-fonts", "google-noto-sans-canadian-aboriginal-fonts"],
    "zypper": ["noto-sans-fonts", "noto-sans-canadianaboriginal-fonts"],
}

# Each library's package on Debian and on Arch. Fedora and openSUSE install by the library's name.
TO_DRAW = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libbrotlidec.so.1": ("libbrotli1", "brotli"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgssapi_krb5.so.2": ("libgssapi-krb5-2", "krb5"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
TO_OPEN_A_WINDOW = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
PACKAGES = {**TO_DRAW, **TO_OPEN_A_WINDOW, FONTS: ("fonts-noto-core", "noto-fonts")}
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def find_font(pattern: str) -> Path | None:
    files = (path for folder in FONT_FOLDERS for path in Path(folder).expanduser().rglob(pattern))
    return next(files, None)


def find_missing() -> list[str]:
    any_font = find_font("*.[ot]t[fc]")
    return [name for name in PACKAGES if not (any_font if name == FONTS else loads(name))]


def install_commands(missing: list[str]) -> list[list[str]]:
    """For this system's package manager; none if it is not one that we know."""
    debian, arch = (sorted({PACKAGES[name][column] for name in missing}) for column in (0, 1))
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends", *debian]
        return [["apt-get", "update"], install]
    if shutil.which("pacman"):
        return [["pacman", "-S", "--needed", "--noconfirm", *arch]]
    for manager, fonts in NOTO_PACKAGES.items():
        if shutil.which(manager):
            names = [f"{name}()(64bit)" for name in missing if name != FONTS]
            return [[manager, "install", "-y", *names, *(fonts if FONTS in missing else [])]]
    return []


def as_administrator() -> list[str] | None:
    """What to put before a command to run it as root without a password, if anything will."""
    if sys.platform != "win32" and os.geteuid() == 0:
        return []
    ask = ["sudo", "-n", "true"]
    if shutil.which("sudo") and subprocess.run(ask, capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None


def ensure(needs_screen: bool) -> None:
    """Install what is missing if we may. If not, say how, and stop if Qt cannot do without it."""
    missing = find_missing()
    prefix = as_administrator() if missing else None
    if prefix is not None:
        print(f"Installing what Qt needs from the system: {', '.join(missing)}", flush=True)
        for command in install_commands(missing):
            quiet = ["env", "DEBIAN_FRONTEND=noninteractive"]
            subprocess.call([*prefix, *quiet, *command], stdin=subprocess.DEVNULL)
    missing = find_missing() if missing else []
    if any(needs_screen or name not in TO_OPEN_A_WINDOW for name in missing):
        lines = " && ".join(shlex.join(["sudo", *c]) for c in install_commands(missing))
        remedy = f"Run this, then try again:\n\n    {lines}\n" if lines else "Install them first."
        sys.exit(f"Qt needs these from the system: {', '.join(missing)}.\n{remedy}")
