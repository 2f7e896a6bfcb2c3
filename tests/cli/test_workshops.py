"""`joe-model compare` and `merge`, and their Python functions."""

import io

import pandas as pd
import pytest

import joe_desktop
from joe_desktop.cli.model import main
from joe_desktop.files.encryption import is_locked
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Decision, Workshop, replace
from tests.files.workshops.test_compare import stressor, workshop

OLD = workshop(stressor("Silt", 0, a=2))
CLOSED = Workshop(decisions=(Decision("Leave the pool alone", sharing="community"),))
NEW = replace(workshop(stressor("Silt", 0.5, a=6)), workshop=CLOSED)
COLUMNS = (
    "location_id name capacity_before capacity_after fsa_before fsa_after change from_values "
    "from_curves main_cause"
)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save_project(OLD, "old.joe")
    save_project(NEW, "new.joe")


def test_compare_gives_the_same_row_on_the_command_line_and_in_python(capsys):
    assert main(["compare", "old.joe", "new.joe"]) == 0
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out))
    for frame in (printed, joe_desktop.compare(OLD, "new.joe", out="changes.csv")):
        assert list(frame.columns[:10]) == COLUMNS.split()
        assert list(frame.iloc[0, 2:9]) == pytest.approx([0.8, 0.7, 4, 4, -0.1, -0.3, 0.2])
    assert pd.read_csv("changes.csv").equals(printed)


def test_merge_writes_the_whole_project_and_says_what_it_left(capsys):
    assert main(["merge", "old.joe", "new.joe", "--name", "Anglers", "--out", "old.joe"]) == 0
    said, merged = capsys.readouterr().err, open_project("old.joe")
    assert "Not taken. Values: Silt, a (ours: 2; theirs: 6)" in said and "pool alone" not in said
    assert merged.workshop == CLOSED and merged.stressors[0].views[1].name == "Anglers"
    with pytest.warns(UserWarning, match="Not taken"):
        assert joe_desktop.merge(OLD, NEW, "Anglers") == merged


def test_locked_files_are_read_and_the_merge_is_locked_on_request(capsys, monkeypatch):
    save_project(NEW, "locked.joe", passphrase="five words or so")
    command = ["merge", "old.joe", "locked.joe", "--name", "A", "--out"]
    assert main([*command, "none.joe"]) == 2
    monkeypatch.setenv("JOE_PASSPHRASE", "five words or so")
    assert main([*command, "clear.joe"]) == 0 and "this export is not" in capsys.readouterr().err
    assert main([*command, "shut.joe", "--lock"]) == 0 and is_locked("shut.joe")
    assert len(joe_desktop.compare("old.joe", "shut.joe", passphrase="five words or so")) == 1
    with pytest.warns(UserWarning, match="this export is not"):
        merged = joe_desktop.merge(NEW, "locked.joe", "A", passphrase="five words or so")
        joe_desktop.export(merged, "again.joe", audience="community")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("compare old.joe damaged.joe", "damaged.joe"),
        ("compare old.joe new.joe --out new.joe", "being read"),
        ("compare old.joe new.joe --out out.gpkg", "must end in"),
        ("merge old.joe damaged.joe --name A --out out.joe", "damaged.joe"),
        ("merge old.joe new.joe --name A --out new.joe", "being read"),
        ("merge old.joe new.joe --name= --out out.joe", "a name"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(tmp_path, capsys, command, message):
    (tmp_path / "damaged.joe").write_bytes(b"PK\x03\x04 and no more")
    assert main(command.split()) == 2
    assert message in capsys.readouterr().err
    assert open_project("new.joe") == NEW and not list(tmp_path.glob("out.*"))


def test_a_locked_project_is_still_locked_after_a_merge(monkeypatch, quick_passphrases):
    save_project(OLD, "locked.joe", passphrase="five words or so")
    monkeypatch.setenv("JOE_PASSPHRASE", "five words or so")
    for out in ("merged.joe", "locked.joe"):
        assert main(["merge", "locked.joe", "new.joe", "--name", "A", "--out", out]) == 0
        assert is_locked(out)
