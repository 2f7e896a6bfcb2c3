"""Locked files, from Python and the command line."""

import io
import warnings
import zipfile

import pyrage
import pytest

import joe_desktop
from joe_desktop.cli import main, passphrases
from joe_desktop.files.project_file import DamagedProject, open_project, save_project
from joe_desktop.model import InputError, edits
from tests.files.exports.reading import small
from tests.locking import PASSPHRASE

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_a_locked_project_is_an_age_file_around_the_usual_zip(tmp_path):
    """With the real, slow cipher, which the other tests stand in for."""
    path = tmp_path / "hall.joe"
    joe_desktop.export(small(), path, audience="community", passphrase=PASSPHRASE)
    data = path.read_bytes()
    assert data.startswith(b"age-encryption.org/v1\n-> scrypt ")
    inside = zipfile.ZipFile(io.BytesIO(pyrage.passphrase.decrypt(data, PASSPHRASE)))
    assert "project.json" in inside.namelist()
    with pytest.raises(InputError, match="passphrase is wrong"):
        joe_desktop.load(path, passphrase="another")
    path.write_bytes(data[:60])
    with pytest.raises(DamagedProject, match="is damaged"):
        joe_desktop.load(path, passphrase=PASSPHRASE)


@pytest.fixture
def locked(tmp_path, quick_passphrases):
    save_project(small(), tmp_path / "hall.joe", passphrase=PASSPHRASE)
    return tmp_path / "hall.joe"


def test_it_opens_only_with_its_passphrase(locked):
    assert joe_desktop.load(locked, passphrase=PASSPHRASE) == small()
    with pytest.raises(InputError, match=r"hall\.joe is locked"):
        joe_desktop.load(locked)


def test_python_says_when_an_export_of_a_locked_project_is_not_locked(locked):
    def said(project, name, **more):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            joe_desktop.export(project, locked.with_name(name), draws=0, **more)
        return any("this export is not" in str(each.message) for each in caught)

    project = edits.with_settings(joe_desktop.load(locked, passphrase=PASSPHRASE), seed=5)
    assert said(project, "table.csv") and said(project, "copy.joe")
    assert not said(project, "kept.joe", passphrase=PASSPHRASE)
    assert not said(joe_desktop.load(locked.with_name("copy.joe")), "other.csv")


def test_damage_is_not_taken_for_a_wrong_passphrase_and_pushes_out_no_backup(locked):
    save_project(joe_desktop.load("example:clearwater"), locked, passphrase=PASSPHRASE)
    locked.write_bytes(locked.read_bytes()[:-9])
    with pytest.raises(DamagedProject) as refusal:
        open_project(locked, PASSPHRASE)
    save_project(small(), locked, passphrase=PASSPHRASE)
    assert open_project(refusal.value.backup, PASSPHRASE) == small()


def test_locking_a_file_locks_its_backup(tmp_path, quick_passphrases):
    save_project(small(), tmp_path / "hall.joe")
    save_project(small(), tmp_path / "hall.joe", passphrase=PASSPHRASE)
    with pytest.raises(InputError, match="is locked"):
        open_project(tmp_path / "hall.joe.bak")
    assert open_project(tmp_path / "hall.joe.bak", PASSPHRASE) == small()


@pytest.mark.parametrize(
    ("name", "passphrase", "why"),
    [
        ("hall.joe", None, "it is locked"),
        ("hall.joe", "another", "it is locked"),
        ("new.joe", "", "cannot be blank"),
        ("new.csv", PASSPHRASE, "only a .joe project"),
    ],
)
def test_an_export_that_would_lose_or_lack_a_lock_is_refused(locked, name, passphrase, why):
    before = locked.read_bytes()
    with pytest.raises(InputError, match=why):
        joe_desktop.export(small(), locked.with_name(name), passphrase=passphrase)
    assert list(locked.parent.iterdir()) == [locked] and locked.read_bytes() == before


def test_the_command_takes_the_passphrase_from_the_environment(locked, monkeypatch, capsys):
    save_project(joe_desktop.load("example:clearwater"), locked, passphrase=PASSPHRASE)
    run = ["run", str(locked), "--draws", "0"]
    assert main(run) == 2
    assert "JOE_PASSPHRASE" in capsys.readouterr().err
    monkeypatch.setenv("JOE_PASSPHRASE", PASSPHRASE)
    for more in ([], ["--out", str(locked.with_name("table.csv"))]):
        assert main(run + more) == 0
        assert "this export is not" in capsys.readouterr().err
    copy = locked.with_name("copy.joe")
    assert main([*run, "--lock", "--out", str(copy)]) == 0
    assert "this export is not" not in capsys.readouterr().err
    with pytest.raises(InputError, match="is locked"):
        open_project(copy)


@pytest.mark.parametrize(("again", "status"), [(PASSPHRASE, 0), ("a slip", 2)])
def test_at_a_terminal_a_new_passphrase_is_asked_twice(locked, monkeypatch, again, status):
    typed = [again, PASSPHRASE]
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr(passphrases.getpass, "getpass", lambda _: typed.pop())
    new = locked.with_name("new.joe")
    assert main(["run", "example:clearwater", "--lock", "--out", str(new)]) == status
    assert (typed, new.exists()) == ([], status == 0)
