"""Check that the Windows programs in a folder print the same figures as Linux's."""

import math
import re
import subprocess
import sys
from pathlib import Path

COMMANDS = (
    "joe-model run example:athabasca --draws 2000",
    "joe-model recover example:westslope",
    "joe-model surveys example:westslope",
    "joe-model plan example:athabasca --budget 1000000",
    "rpa-engine assess westslope-cutthroat --json",
)
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
TOLERANCE = 1e-6


def printed(*command: str | Path) -> list[str]:
    """Words and numbers, in turn."""
    ended = subprocess.run(command, input="", capture_output=True, encoding="utf-8")
    if ended.returncode != 0:
        sys.exit(f"FAILED: {command}\n{ended.stderr}")
    return NUMBER.split(ended.stdout)


for command in COMMANDS:
    name, *arguments = command.split()
    linux = printed(Path(sys.executable).with_name(name), *arguments)
    windows = printed("wine", Path(sys.argv[1], f"{name}.exe"), *arguments)
    if len(linux) == 1 or linux[::2] != windows[::2]:
        sys.exit(f"FAILED: {command} prints other words on Windows, or no figures")
    for ours, theirs in zip(linux[1::2], windows[1::2], strict=True):
        if not math.isclose(float(ours), float(theirs), rel_tol=TOLERANCE, abs_tol=1e-12):
            sys.exit(f"FAILED: {command} gives {ours} on Linux and {theirs} on Windows")
    print(f"ok: {len(linux) // 2} figures of `{command}` are Linux's", flush=True)
