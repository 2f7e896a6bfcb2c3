import errno
import os
import shutil
import threading

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QMainWindow

from joe_desktop.files import origin
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, Workshop
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety import autosaver
from joe_desktop.ui.safety.keeper import Keeper
from tests.ui.driving import answer_file_dialogs, key, settle, wait_for
from tests.ui.safety.answering import answer, boxes, will_answer


def titled(title):
    return Project(Workshop(title))


class Desk(QMainWindow):
    """The least window that a keeper needs. It is never shown, so never activated by chance."""

    def __init__(self):
        super().__init__()
        self.document = Document()
        self.keeper = Keeper(self.document, self)

    def retitle(self, title):
        self.document.edit("Title", titled(title))

    def save(self):
        self.keeper.save()
        settle(self.document)

    @property
    def title(self):
        return self.document.committed.workshop.title

    @property
    def clean(self):
        return self.document.undo_stack.isClean()


@pytest.fixture
def start(qtbot, monkeypatch):
    monkeypatch.setattr(autosaver, "DELAY_MS", 10)
    desks = []
    yield lambda: desks.append(Desk()) or desks[-1]
    left_open = [box.text() for box in boxes()]
    for desk in desks:
        desk.keeper.shut_down()
        desk.document.jobs.close()
        desk.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert left_open == []


@pytest.fixture
def path(tmp_path):
    (tmp_path / "stick").mkdir()
    path = tmp_path / "stick" / "Rivière.joe"
    save_project(titled("morning"), path)
    return path


@pytest.fixture
def desk(start, path):
    desk = start()
    desk.keeper.open_now(path)
    return desk


@pytest.fixture
def will_choose(monkeypatch):
    return lambda path: answer_file_dialogs(monkeypatch, path)


@pytest.fixture
def slow_disk(monkeypatch):
    """Saves wait until the event is set, and the threads that make them are noted."""
    go = threading.Event()
    go.threads = []

    def slowly(*arguments, **options):
        go.threads.append(threading.current_thread())
        go.wait(30)
        save_project(*arguments, **options)

    monkeypatch.setattr(origin, "save_project", slowly)
    return go


def title_in(path):
    return open_project(path).workshop.title


def autosaved(home):
    return sorted(title_in(path) for path in home.glob("autosave/[!.]*.joe"))


def wait_for_autosave(desk, home, titles):
    wait_for(lambda: desk.document.jobs.idle and autosaved(home) == titles, seconds=30)


def test_the_first_save_asks_for_a_name_and_the_next_does_not(start, will_choose, tmp_path):
    desk = start()
    desk.retitle("one")
    will_choose(tmp_path / "St. Mary")
    desk.save()
    will_choose("")
    desk.retitle("two")
    desk.save()
    path = tmp_path / "St. Mary.joe"
    assert (title_in(path), title_in(f"{path}.bak")) == ("two", "one")
    assert (desk.document.path, desk.keeper.recent(), desk.clean) == (path, [path], True)


def test_adding_the_suffix_does_not_overwrite_unasked(start, will_choose, path):
    will_choose(path.with_suffix(""))
    desk = start()
    said = will_answer("Cancel")
    desk.save()
    assert "already exists" in said[0]
    assert title_in(path) == "morning"


def test_an_edit_during_a_save_stays_unsaved(desk, path, slow_disk):
    desk.retitle("noon")
    desk.keeper.save()
    desk.retitle("evening")
    slow_disk.set()
    settle(desk.document)
    assert threading.main_thread() not in slow_disk.threads
    assert (title_in(path), desk.clean) == ("noon", False)
    desk.document.undo_stack.setIndex(0)
    assert not desk.clean


def test_neither_cancelling_jobs_nor_closing_loses_a_save(desk, path, slow_disk):
    desk.retitle("noon")
    desk.keeper.save()
    for job in desk.document.jobs.active:
        job.cancel()
    threading.Timer(0.05, slow_disk.set).start()
    assert desk.keeper.may_close()
    assert title_in(path) == "noon"


@pytest.mark.parametrize(
    ("choice", "closes", "kept"),
    [("Save", True, "noon"), ("Don't save", True, "morning"), ("Cancel", False, "morning")],
)
def test_closing_with_changes_asks(desk, path, private_home, choice, closes, kept):
    desk.retitle("noon")
    said = will_answer(choice)
    assert desk.keeper.may_close() == closes
    assert "Rivière.joe" in said[0]
    desk.keeper.shut_down()
    assert title_in(path) == kept
    assert autosaved(private_home) == ([] if closes else ["noon"])


def test_the_window_stays_if_the_save_on_closing_fails(desk, path):
    desk.retitle("noon")
    shutil.rmtree(path.parent)
    will_answer("Save")
    assert not desk.keeper.may_close()
    assert "was not saved" in answer("Cancel")


def test_new_and_open_ask_before_replacing_changes(desk, path):
    desk.keeper.open(path)
    desk.retitle("typed while it was opening")
    will_answer("Cancel")
    settle(desk.document)
    will_answer("Cancel")
    desk.keeper.new()
    assert desk.title == "typed while it was opening"
    will_answer("Don't save")
    desk.keeper.new()
    assert (desk.title, desk.document.path) == ("", None)


def test_saving_on_the_way_to_reopening_shows_what_was_saved(desk, path):
    desk.retitle("noon")
    desk.keeper.open(path)
    said = will_answer("Save")
    wait_for(lambda: said)
    settle(desk.document)
    assert (desk.title, title_in(path), desk.clean) == ("noon", "noon", True)


@pytest.mark.parametrize(
    ("code", "words"),
    [(errno.ENOSPC, "disk is full"), (errno.EACCES, "folder is read-only"), (None, "USB stick")],
)
def test_a_failed_save_says_why_and_the_work_can_go_elsewhere(
    desk, path, tmp_path, monkeypatch, will_choose, code, words
):
    real_open = os.open

    def refuse(name, *arguments, **options):
        if os.path.dirname(name) == str(path.parent):  # noqa: PTH120
            raise OSError(code, os.strerror(code))
        return real_open(name, *arguments, **options)

    if code:
        monkeypatch.setattr(os, "open", refuse)
    else:
        path.parent.rename(tmp_path / "unplugged")
    desk.retitle("noon")
    desk.save()
    assert (desk.title, desk.clean) == ("noon", False)
    will_choose(tmp_path / "elsewhere.joe")
    assert words in answer("Save as…")
    settle(desk.document)
    assert (title_in(tmp_path / "elsewhere.joe"), desk.clean) == ("noon", True)
    assert title_in(path if code else tmp_path / "unplugged" / path.name) == "morning"


def test_a_file_changed_by_someone_else_is_overwritten_only_on_request(desk, path):
    settle(desk.document)
    save_project(titled("theirs"), path)
    desk.retitle("mine")
    desk.keeper.save()
    wait_for(boxes)
    key(boxes()[0], Qt.Key.Key_Escape)
    assert title_in(path) == "theirs"
    desk.keeper.save()
    assert "has changed since" in answer("Overwrite")
    settle(desk.document)
    assert (title_in(path), title_in(f"{path}.bak")) == ("mine", "theirs")


def test_coming_back_to_the_window_notices_a_changed_file(desk, path):
    settle(desk.document)
    save_project(titled("theirs"), path)
    QApplication.sendEvent(desk, QEvent(QEvent.Type.WindowActivate))
    assert "has changed since" in answer("Open the changed file")
    settle(desk.document)
    assert desk.title == "theirs"


def test_a_second_window_gets_a_copy_and_cannot_save_over_the_first(desk, start, path, will_choose):
    desk.keeper.open_now(path)
    second = start()
    second.keeper.open_now(path)
    assert "open in another window" in answer("OK")
    assert (second.title, second.document.path) == ("morning", None)
    will_choose(path)
    second.retitle("second")
    second.save()
    assert "open in another window" in answer("Cancel")
    desk.keeper.new()
    second.save()
    assert title_in(path) == "second"


def test_a_damaged_file_offers_its_backup(start, path):
    save_project(titled("noon"), path)
    path.write_bytes(b"\0" * 500)
    desk = start()
    desk.keeper.open(path)
    assert "is damaged" in answer("Open the backup")
    settle(desk.document)
    assert (desk.title, desk.clean) == ("morning", False)
    desk.save()
    assert title_in(path) == "morning"


def test_a_missing_file_leaves_the_work_and_the_recent_list(desk, path):
    desk.retitle("noon")
    path.unlink()
    desk.keeper.open(path)
    assert "no such file" in answer("OK")
    assert (desk.title, desk.keeper.recent()) == ("noon", [])


def test_the_autosave_follows_the_edits_and_goes_when_they_are_saved(desk, private_home):
    desk.retitle("noon")
    desk.document.preview(titled("half a drag"))
    wait_for_autosave(desk, private_home, ["noon"])
    desk.save()
    assert autosaved(private_home) == []
    desk.document.undo_stack.undo()
    wait_for_autosave(desk, private_home, ["morning"])
    desk.document.undo_stack.redo()
    wait_for_autosave(desk, private_home, [])


def test_the_autosave_of_an_open_window_is_not_offered(desk, start, private_home):
    desk.retitle("noon")
    wait_for_autosave(desk, private_home, ["noon"])
    start().keeper.offer_recovery()
    assert boxes() == []


def test_unsaved_work_is_offered_until_it_is_saved_or_deleted(desk, start, path, private_home):
    desk.retitle("noon")
    desk.keeper.shut_down()
    start().keeper.offer_recovery()
    assert "Rivière.joe" in answer("Not now")
    later = start()
    later.keeper.offer_recovery()
    answer("Recover")
    settle(later.document)
    assert (later.title, later.document.path, later.clean) == ("noon", path, False)
    assert autosaved(private_home) == ["noon"]
    later.keeper.shut_down()
    start().keeper.offer_recovery()
    answer("Delete the copy")
    assert list(private_home.glob("autosave/*")) == []


def test_recovered_work_does_not_silently_replace_later_work(desk, start, path):
    desk.retitle("noon")
    desk.keeper.shut_down()
    save_project(titled("next week"), path)
    later = start()
    later.keeper.offer_recovery()
    answer("Recover")
    later.save()
    assert "has changed since" in answer("Cancel")
    assert title_in(path) == "next week"


def test_a_failing_autosave_warns_once_and_saving_still_works(start, path, private_home):
    (private_home / "autosave").write_bytes(b"in the way")
    desk = start()
    desk.keeper.open_now(path)
    desk.retitle("noon")
    assert "Autosave is not working" in answer("OK")
    heard = []
    desk.document.announced.connect(heard.append)
    desk.retitle("evening")
    wait_for(lambda: heard)
    desk.save()
    assert (boxes(), title_in(path)) == ([], "evening")


LOSSES = [lambda path: path.write_bytes(b"PK, then nothing"), lambda p: shutil.rmtree(p.parent)]


@pytest.mark.parametrize("lose", LOSSES)
def test_closing_asks_when_the_window_holds_the_only_good_copy(desk, path, lose):
    lose(path)
    said = will_answer("Cancel")
    assert not desk.keeper.may_close()
    assert "only good copy" in said[0]
    path.parent.mkdir(exist_ok=True)
    will_answer("Save")
    assert desk.keeper.may_close()
    assert title_in(path) == "morning"


@pytest.mark.parametrize("lose", LOSSES)
def test_coming_back_to_a_lost_file_says_so_and_autosaves(desk, path, private_home, lose):
    lose(path)
    QApplication.sendEvent(desk, QEvent(QEvent.Type.WindowActivate))
    assert "only good copy" in answer("Not now")
    wait_for_autosave(desk, private_home, ["morning"])


def test_a_damaged_autosave_is_reported_and_kept_until_it_is_deleted(desk, start, private_home):
    desk.retitle("noon")
    desk.keeper.shut_down()
    (copy,) = private_home.glob("autosave/*.joe")
    copy.write_bytes(copy.read_bytes()[:100])
    start().keeper.offer_recovery()
    assert "Rivière.joe could not be recovered" in answer("Keep the copy")
    start().keeper.offer_recovery()
    answer("Delete the copy")
    assert list(private_home.glob("autosave/*")) == []
