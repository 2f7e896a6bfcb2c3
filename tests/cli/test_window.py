import subprocess
import sys

import pytest

from joe_desktop.cli import desktop


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, encoding="utf-8")


def test_nothing_heavy_is_imported_before_it_is_needed():
    loaded = python("-c", "import sys, joe_desktop.cli; print(*sys.modules)").stdout.split()
    assert "joe_desktop.cli" in loaded
    assert not {"numpy", "pandas", "PySide6", "openpyxl", "rich"}.intersection(loaded)


def test_a_bad_source_exits_2_with_a_plain_message(tmp_path):
    done = python("-m", "joe_desktop", "missing.joe", "--screenshot", tmp_path / "window.png")
    assert done.returncode == 2
    assert "missing.joe" in done.stderr and "Traceback" not in done.stderr


def test_a_screenshot_is_a_png(capsys):
    with pytest.raises(SystemExit, match="2"):
        desktop(["--screenshot", "workshop.joe"])
    assert ".png" in capsys.readouterr().err
