"""Kill a saving process again and again, and count what the file then opens as.

It is a program of its own because forking is not safe in a process that has Qt's threads.
"""

import json
import os
import random
import signal
import sys
import time
from collections import Counter
from pathlib import Path

from joe_desktop.files import project_file
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, Watershed, Workshop


def version(title):
    return Project(Workshop(title), tuple(Watershed(str(n), f"{title} {n}") for n in range(300)))


def start_saving(project, path):
    """Return once the child is about to touch the disk, which is the part worth interrupting."""
    ready, announce = os.pipe()
    child = os.fork()
    if child == 0:
        write = project_file.write_bytes

        def announce_and_write(*arguments, **options):
            os.write(announce, b"!")
            while True:  # So that however late the kill comes, it comes during a save.
                write(*arguments, **options)

        project_file.write_bytes = announce_and_write
        signal.alarm(30)
        try:
            save_project(project, path)
        finally:
            os._exit(1)
    os.close(announce)
    assert os.read(ready, 1) == b"!"
    os.close(ready)
    return child


def main(folder, kills):
    path, old = folder / "work.joe", version("first")
    save_project(old, path)
    save_project(old, path)
    outcomes, chance, longest = Counter(), random.Random(1), 0.002
    for number in range(kills):
        new = version(f"edit {number}")
        child = start_saving(new, path)
        time.sleep(chance.uniform(0, longest))
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        found = open_project(path)
        open_project(folder / "work.joe.bak")
        outcomes["old" if found == old else "new" if found == new else "neither"] += 1
        # Keep the kills around the moment of replacing, however fast this disk is.
        longest = min(longest * (1.2 if found == old else 0.85), 0.5)
        old = found
    outcomes["cut short while writing"] = len(list(folder.glob(".*.saving-*")))
    print(json.dumps(outcomes))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
