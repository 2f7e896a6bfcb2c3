import subprocess
import sys
from pathlib import Path

from joe_desktop.files.project_file import open_project
from tests.ui.faulty_overrides import Injected, inject, overrides

ROOT = Path(__file__).resolve().parents[2]


def test_an_error_in_any_override_goes_to_the_handler_and_no_further(monkeypatch):
    seen = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, _: seen.append((kind, str(error))))
    methods = dict(overrides())
    assert {"CurveItem.paint", "CurveItem.boundingRect", "SheetModel.rowCount"} <= set(methods)

    class Event:
        def ignore(self):
            pass

    for name, override in methods.items():
        mend = inject(name, override)
        try:
            override(object(), Event())
        finally:
            mend()
    assert seen == [(Injected, name) for name in methods]


def test_the_window_outlives_errors_in_every_override_and_can_still_save(tmp_path):
    command = [sys.executable, "-m", "tests.ui.faulty_overrides", tmp_path / "kept.joe"]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert ended.returncode == 0, ended.stderr[-2_000:]
    failed = set(ended.stdout.split())
    assert {"CurveItem.paint", "CurveItem.boundingRect", "SheetModel.rowCount"} <= failed
    assert len(open_project(tmp_path / "kept.joe").watersheds) == 8
