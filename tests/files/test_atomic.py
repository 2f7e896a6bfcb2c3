import errno
import os
import shutil
import stat
import sys
from pathlib import Path

import pytest

from joe_desktop.files.atomic import atomic_write, write_bytes
from joe_desktop.files.origin import Origin, save_to
from joe_desktop.files.project_file import open_project
from joe_desktop.model import InputError, Project, Workshop

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such thing")


@pytest.fixture
def target(tmp_path):
    path = tmp_path / "Rivière [1].xlsx"
    path.write_bytes(b"old")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


def test_the_old_file_stands_until_the_new_one_is_whole(target):
    with atomic_write(target) as temporary:
        temporary.write_bytes(b"new")
        assert (temporary.parent, temporary.suffix) == (target.parent, ".xlsx")
        assert target.read_bytes() == b"old"
    assert contents(target.parent) == {target.name: b"new"}


def test_the_backup_is_the_save_before(target):
    write_bytes(target, b"second", backup=True)
    write_bytes(target, b"third", backup=True)
    assert contents(target.parent) == {target.name: b"third", f"{target.name}.bak": b"second"}


def test_cancelling_leaves_nothing_behind(target):
    with pytest.raises(KeyboardInterrupt), atomic_write(target) as temporary:
        temporary.write_bytes(b"half")
        raise KeyboardInterrupt
    assert contents(target.parent) == {target.name: b"old"}


@pytest.mark.parametrize(
    ("code", "windows_code", "words"),
    [
        (errno.ENOSPC, None, "disk is full"),
        (errno.EROFS, None, "drive is read-only"),
        (errno.EACCES, None, "folder is read-only"),
        (errno.EIO, None, "drive stopped answering"),
        (errno.ENODEV, None, "USB stick"),
        (errno.EACCES, 21, "USB stick"),
        (errno.EACCES, 32, "another program is holding it"),
    ],
)
def test_a_fault_of_the_disk_is_named(target, monkeypatch, code, windows_code, words):
    error = OSError(code, "technical words")
    error.winerror = windows_code
    monkeypatch.setattr(os, "fsync", failing(error))
    with pytest.raises(InputError, match=words) as refusal:
        write_bytes(target, b"new", backup=True)
    assert str(target) in str(refusal.value)
    assert contents(target.parent) == {target.name: b"old"}


@pytest.fixture
def waited(monkeypatch):
    pauses = []
    monkeypatch.setattr("time.sleep", pauses.append)
    return pauses


@pytest.mark.parametrize("step", [(Path, "replace"), (Path, "open"), (shutil, "copyfile")])
def test_a_save_outlasts_a_scanner_that_holds_files_for_two_seconds(
    tmp_path, monkeypatch, waited, step
):
    path = tmp_path / "work.joe"
    origin = save_to(Project(), Origin(path))
    real = getattr(*step)

    def held(*arguments, **options):
        # A new file can be written; it is the closed one that the scanner takes.
        if sum(waited) < 2 and "wb" not in (*arguments, options.get("mode")):
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(*arguments, **options)

    monkeypatch.setattr(*step, held)
    saved = save_to(Project(Workshop("noon")), origin)
    assert 2 <= sum(waited) < 2.5
    assert open_project(path).workshop.title == "noon"
    assert saved.fingerprint not in ("", origin.fingerprint)
    assert open_project(path.with_name("work.joe.bak")) == Project()


def test_a_held_backup_is_not_blamed_on_the_folder(target, monkeypatch, waited):
    monkeypatch.setattr(shutil, "copyfile", failing(PermissionError(errno.EACCES, "Denied")))
    with pytest.raises(InputError, match=r"another program is holding it.*OneDrive"):
        write_bytes(target, b"new", backup=True)


def test_a_file_that_excel_holds_is_named(target, monkeypatch, waited):
    monkeypatch.setattr(Path, "replace", failing(PermissionError(errno.EACCES, "Access is denied")))
    with pytest.raises(InputError, match="open in Excel"):
        write_bytes(target, b"new")
    assert contents(target.parent) == {target.name: b"old"}


def test_a_virus_scanner_that_holds_the_file_briefly_is_waited_for(target, monkeypatch):
    attempts = [Path.replace, failing(PermissionError()), failing(PermissionError())]
    monkeypatch.setattr(Path, "replace", lambda *paths: attempts.pop()(*paths))
    write_bytes(target, b"new")
    assert target.read_bytes() == b"new"


def test_a_read_only_file_is_not_replaced(target):
    target.chmod(0o444)
    with pytest.raises(InputError, match="file is read-only"):
        write_bytes(target, b"new")
    assert target.read_bytes() == b"old"


def test_a_missing_folder_or_a_folder_for_a_file_is_named(tmp_path):
    with pytest.raises(InputError, match="folder cannot be found"):
        write_bytes(tmp_path / "stick" / "a.csv", b"new")
    with pytest.raises(InputError, match="it is a folder"):
        write_bytes(tmp_path, b"new")


@posix_only
def test_permissions_are_those_of_any_new_file_or_of_the_old_one(target):
    fresh = target.with_name("fresh.csv")
    write_bytes(fresh, b"new")
    assert fresh.stat().st_mode == target.stat().st_mode
    target.chmod(0o600)
    write_bytes(target, b"new", backup=True)
    for path in (target, Path(f"{target}.bak")):
        assert stat.S_IMODE(path.stat().st_mode) == 0o600


@posix_only
def test_a_link_stays_a_link(target):
    link = target.with_name("link.xlsx")
    link.symlink_to(target)
    write_bytes(link, b"new")
    assert link.is_symlink()
    assert target.read_bytes() == b"new"


def test_what_a_crash_left_long_ago_is_tidied(target):
    old, recent = (target.with_name(f".{target.stem}.saving-0000000{n}.xlsx") for n in (1, 2))
    old.touch()
    recent.touch()
    os.utime(old, (1e9, 1e9))
    write_bytes(target, b"new")
    assert set(contents(target.parent)) == {target.name, recent.name}
