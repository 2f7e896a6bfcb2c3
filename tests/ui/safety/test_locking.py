"""Locking a project in the window."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from joe_desktop.files.encryption import NeedsPassphrase
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, Stressor, Workshop, replace
from joe_desktop.ui import workshops
from joe_desktop.ui.exports.dialog import ExportDialog
from joe_desktop.ui.safety import autosaver
from joe_desktop.ui.safety.passphrases import ask_passphrase
from joe_desktop.ui.safety.prompts import Answer, question
from tests.locking import PASSPHRASE, files_holding
from tests.ui.driving import answer_file_dialogs, choose, settle, wait_for
from tests.ui.safety.answering import answer, will_type

SECRET = Project(Workshop("zqplanted"), stressors=(Stressor("s", "Silt"),))


@pytest.fixture
def path(tmp_path, quick_passphrases):
    save_project(SECRET, tmp_path / "hall.joe", passphrase=PASSPHRASE)
    return tmp_path / "hall.joe"


@pytest.fixture
def locked(window, path):
    will_type([PASSPHRASE])
    window.keeper.open(path)
    wait_for(lambda: window.document.key)
    return window


def test_locking_asks_twice_and_offers_to_remove_what_is_in_the_clear(
    window, tmp_path, monkeypatch, private_home, quick_passphrases
):
    first, second = tmp_path / "morning.joe", tmp_path / "noon.joe"
    save_project(SECRET, first)
    window.keeper.open_now(first)
    answer_file_dialogs(monkeypatch, second)
    window.keeper.save_as()
    settle(window.document)
    window.document.edit("Place", replace(SECRET, workshop=Workshop("zqplanted", "Hall")))
    window.findChild(autosaver.Autosaver).write()
    settle(window.document)
    assert len(files_holding("zqplanted", tmp_path, private_home)) == 3

    said = will_type([PASSPHRASE, "a slip"], [PASSPHRASE, PASSPHRASE])
    window.menus.lock.trigger()
    assert "cannot be recovered" in said[0] and "not the same" in said[1]
    assert "morning.joe" in answer("Remove them")
    settle(window.document)
    assert files_holding("zqplanted", tmp_path, private_home) == []
    assert open_project(second, PASSPHRASE).workshop.place == "Hall"
    assert open_project(tmp_path / "noon.joe.bak", PASSPHRASE) == SECRET
    assert window.keeper.recent() == [second]
    assert "(locked)" in window.windowTitle()


def test_a_wrong_passphrase_changes_nothing(streams, path):
    before, said = streams.document.whole, will_type(["another"], None)
    streams.keeper.open(path)
    wait_for(lambda: len(said) == 2)
    assert "passphrase is wrong" in said[1]
    assert streams.document.whole is before and streams.document.key is None


def test_the_passphrase_is_changed_and_removed_only_by_those_who_know_it(locked, path):
    will_type(["a guess"], None)
    locked.menus.remove_lock.trigger()
    will_type([PASSPHRASE], ["new words", "new words"])
    locked.menus.lock.trigger()
    assert "old passphrase" in answer("OK")
    for file in (path, path.with_name("hall.joe.bak")):
        assert open_project(file, "new words") == SECRET
        with pytest.raises(NeedsPassphrase):
            open_project(file, PASSPHRASE)
    will_type(["new words"])
    locked.menus.remove_lock.trigger()
    settle(locked.document)
    assert open_project(path) == SECRET and not locked.menus.remove_lock.isVisible()


def test_the_communitys_screen_and_export_ask_for_the_passphrase(locked, tmp_path):
    room = locked.top_bar.room
    will_type(["a guess"], None)
    choose(room, "Community")
    wait_for(lambda: room.value == "team", 10)
    assert locked.document.room == "team"

    dialog = ExportDialog(locked.document, locked)
    dialog.audiences["community"].setChecked(True)
    assert "this export is not" in dialog.warning.text()
    will_type(None)
    dialog.export_to(tmp_path / "all.joe")
    settle(locked.document)
    assert not (tmp_path / "all.joe").exists()
    dialog.close()

    will_type([PASSPHRASE])
    choose(room, "Community")
    assert locked.document.room == "community"


def test_autosave_and_a_repeated_save_do_no_more_slow_work_than_they_must(
    locked, path, monkeypatch, private_home
):
    locked.document.edit("Place", replace(SECRET, workshop=Workshop("zqplanted", "Hall")))
    with monkeypatch.context() as patch:
        patch.delattr("pyrage.passphrase.decrypt")
        with monkeypatch.context() as inner:
            inner.delattr("pyrage.passphrase.encrypt")
            locked.findChild(autosaver.Autosaver).write()
            settle(locked.document)
        assert len(list(private_home.glob("autosave/*.joe"))) == 1
        for _ in range(2):
            locked.keeper.save()
            settle(locked.document)
    assert open_project(path.with_name("hall.joe.bak"), PASSPHRASE) == SECRET


def test_an_answer_may_ask_for_a_passphrase_in_turn(window):
    def ask():
        heard.append(ask_passphrase(window, "It is locked.", str.upper))
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    heard = []
    question(window, "Recover?", "", Answer("Yes", ask), Answer("No", heard.clear)).open()
    will_type(["words"])
    answer("Yes")
    assert heard == ["WORDS"]


def test_a_damaged_locked_file_offers_its_locked_backup(window, path):
    save_project(Project(), path, passphrase=PASSPHRASE)
    path.write_bytes(path.read_bytes()[:-9])
    will_type([PASSPHRASE], [PASSPHRASE])
    window.keeper.open(path)
    answer("Open the backup")
    wait_for(lambda: window.document.key)
    assert (window.document.whole, window.document.path) == (SECRET, path)


def test_a_locked_project_can_be_merged_and_the_lack_of_a_lock_is_said(streams, path, monkeypatch):
    answer_file_dialogs(monkeypatch, path)
    will_type([PASSPHRASE])
    dialog = workshops.merge_from(streams.document, streams)
    assert [stressor.name for stressor in dialog.theirs.stressors] == ["Silt"]
    assert dialog.caution.isVisible() and "this workshop is not" in dialog.caution.text()
    dialog.close()
