"""Nothing that the room may not see is on any page, or makes any difference to one."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QGraphicsView,
    QInputDialog,
    QMessageBox,
    QWidget,
)

from joe_desktop.files.project_file import open_project
from joe_desktop.model import edits, replace
from joe_desktop.ui import editors, jobs
from joe_desktop.ui.exports import export_dialog
from joe_desktop.ui.jobs import LiveJob
from joe_desktop.ui.map import colourings
from joe_desktop.ui.presentation.scenes import scenes
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.ui.window import pages
from tests.planted import closed_to, planted, words_in
from tests.ui.driving import answer_file_dialogs, go_to, settle, wait_for

Role = Qt.ItemDataRole
ROLES = (Role.DisplayRole, Role.ToolTipRole, Role.AccessibleTextRole, Role.EditRole)
PROPERTIES = ("text", "plainText", "placeholderText", "toolTip", "statusTip", "windowTitle",
              "accessibleName", "accessibleDescription", "title")  # fmt: skip
ROOMS = ["public", "team"]
LOOKS = 3


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    """Nobody is dragging, so results need not wait for a pause; and no cursor blinks."""
    monkeypatch.setattr(jobs, "SETTLE_MS", 0)
    QApplication.setCursorFlashTime(0)


def said(top):
    """Every word that the visible widgets show, or would on a hover, a click or a scroll."""
    widgets = [top, *(each for each in top.findChildren(QWidget) if each.isVisible())]
    found = [
        x.property(name) for x in (*widgets, *top.findChildren(QAction)) for name in PROPERTIES
    ]
    for widget in widgets:
        if isinstance(widget, QAbstractItemView | QComboBox) and (model := widget.model()):
            found += cells(model)
        elif isinstance(widget, QGraphicsView) and widget.scene():
            items = [item for item in widget.scene().items() if item.isVisible()]
            found += [item.toPlainText() for item in items if hasattr(item, "toPlainText")]
    return [str(text) for text in found if text]


def cells(model):
    across = range(next((n for n in range(500) if not model.hasIndex(0, n)), 0))
    indexes = [model.index(line, n) for line in range(model.rowCount()) for n in across]
    titles = [model.headerData(n, Qt.Orientation.Horizontal, r) for n in across for r in ROLES]
    return [*titles, *(index.data(role) for index in indexes for role in ROLES)]


def require_alike(pictures, room, folder):
    """`pictures(project)` must be the same to the pixel for the project and for its twin.

    Letters' edges depend on what Qt has drawn before, so a first look may differ. A leak
    differs at every look.
    """
    twins = planted(), planted(closed_to(room))
    latest = pictures(twins[0])
    for turn in range(1, LOOKS + 1):
        earlier, latest = latest, pictures(twins[turn % 2])
        pairs = zip(earlier, latest, strict=True)
        unlike = [(a, b) for a, b in pairs if a != b and not (a.isNull() or b.isNull())]
        if not unlike:
            return latest
    for name, picture in zip(("one", "twin"), unlike[0], strict=True):
        picture.save(str(folder / f"{name}.png"))
    pytest.fail(f"The pictures in {folder} differ.")


def look(window, room, project, show):
    """What is on the screen when others join the community, and as they look about."""
    document, seen = window.document, {}
    document.reset(project)
    document.set_room("community")
    top = show()
    for stressor, watershed in (
        ("own-community", "059903"),
        ("silt", "059901"),
        ("adopted-team", "059902"),
    ):
        document.select_stressor(stressor)
        document.select_watershed(watershed)
        if document.room == "community":
            settle(document)
            document.set_room(room)
        settle(document)
        seen[stressor] = said(top), top.grab().toImage()
    if top is not window:
        top.close()
    return seen


def check(window, room, show, tmp_path):
    first = {}

    def pictures(project):
        seen = look(window, room, project, show)
        for key, (words, _) in seen.items():
            assert words_in(" ".join(words), closed_to(room)) == []
            assert set(words) ^ set(first.setdefault(key, words)) == set()
        return [picture for _, picture in seen.values()]

    require_alike(pictures, room, tmp_path)
    return " ".join(word for words in first.values() for word in words)


@pytest.mark.parametrize("room", ROOMS)
@pytest.mark.parametrize("page", [entry.key for entry in pages.entries()])
def test_every_page(window, room, page, tmp_path):
    text = check(window, room, lambda: window.show_page(page) and window, tmp_path)
    assert words_in(text, ["open"])


@pytest.mark.parametrize("scene", scenes())
def test_every_scene_of_present(window, scene, tmp_path):
    def show():
        window.presenter.start()
        window.presenter.shown.show_scene(scene)
        return window.presenter.shown

    check(window, "public", show, tmp_path)


@pytest.mark.parametrize("layer", [key for key, _ in colourings.options()])
def test_every_layer_of_the_map(window, layer, tmp_path):
    def show():
        window.go_to(f"map:{layer}")
        return window

    check(window, "public", show, tmp_path)


@pytest.mark.parametrize("page", ["robustness", "sensitivity"])
def test_the_doubt_in_a_hidden_curve_is_not_singled_out(window, page):
    window.document.reset(planted(species=False))
    shown, text = go_to(window, page), ""
    for button in shown.findChildren(QAbstractButton):
        if button.isCheckable() and button.isVisible():
            button.click()
            settle(window.document)
            text += " ".join(said(shown))
    text += " ".join(said(shown))
    names = {x: window.document.whole.stressor(f"pool-{x}").name for x in ("team", "community")}
    assert names["community"] not in text
    assert any(stressor.name in text for stressor in window.document.whole.stressors)


@pytest.mark.parametrize(
    "drawer", ["questions", "points", "evidence", "views", "observations", "details"]
)
def test_every_pane_beside_the_curve(window, drawer, tmp_path):
    check(window, "public", lambda: window.go_to(f"curve:{drawer}") or window, tmp_path)


@pytest.mark.parametrize(
    "opener",
    [
        export_dialog,
        editors.edit_groups,
        editors.edit_parts,
        editors.edit_levels,
        editors.edit_surfaces,
    ],
)
def test_every_dialog(window, opener, tmp_path):
    check(window, "public", lambda: opener(window.document, window), tmp_path)


@pytest.mark.parametrize("page", [entry.key for entry in pages.entries()])
def test_a_picture_for_the_public_is_refused_or_shows_nothing_of_the_rest(
    window, monkeypatch, page, tmp_path
):
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_: ("The public", True))
    document, clipboard = window.document, QApplication.clipboard()

    def pictures(project):
        document.reset(project)
        document.set_room("community")
        shown = window.show_page(page)
        document.select_watershed("059903")
        document.select_stressor("own-open")
        images = []
        for picture in shown.findChildren(Picture):
            settle(document)
            if picture.widget.isVisible():
                clipboard.clear()
                picture.copy()
                images.append(clipboard.image())
        assert document.room == "community"
        for box in window.findChildren(QMessageBox):
            box.close()
        return images

    made = [image for image in require_alike(pictures, "public", tmp_path) if not image.isNull()]
    assert made or page != "curve"


def test_a_steps_name_is_not_read_out_to_a_wider_room(window):
    document = window.document
    document.reset(planted(species=False))
    document.set_room("community")
    document.edit("Rename zqcsecret", edits.with_settings(document.committed, seed=2))
    document.set_room("team")
    assert words_in(" ".join(said(window)), ["community"]) == []
    document.set_room("community")
    assert "zqcsecret" in " ".join(said(window))


def test_saves_and_autosaves_hold_what_the_room_does_not_see(
    window, monkeypatch, tmp_path, private_home
):
    document, project = window.document, planted(species=False)
    document.reset(project)
    document.set_room("public")
    document.edit("Seed", edits.with_settings(document.committed, seed=2))
    expected = edits.with_settings(project, seed=2)
    wait_for(lambda: list(private_home.glob("autosave/[!.]*.joe")), seconds=30)
    assert open_project(next(private_home.glob("autosave/[!.]*.joe"))) == expected
    answer_file_dialogs(monkeypatch, tmp_path / "work.joe")
    window.keeper.save()
    settle(document)
    assert open_project(tmp_path / "work.joe") == expected


def test_an_edit_that_would_lose_something_hidden_says_why(document):
    document.reset(planted(species=False))
    heard = []
    document.refused.connect(heard.append)
    silt = document.committed.stressor("silt")
    assert not document.edit("Delete", edits.remove_stressor(document.committed, silt))
    assert "hidden from this room" in heard[0] and document.undo_stack.count() == 0
    assert document.edit(
        "Rename", edits.put_stressor(document.committed, replace(silt, name="Mud"))
    )
    assert len(document.whole.stressor("silt").evidence) == 3


@pytest.mark.parametrize("how", ["others come in", "it is restricted"])
def test_an_old_result_does_not_linger_dimmed_once_it_is_hidden(document, how):
    document.reset(planted(species=False))
    job = LiveJob(document.jobs, "Result", document)
    job.request(lambda progress: "from the team's curve")
    settle(document)
    assert job.result
    if how == "others come in":
        document.set_room("public")
    else:
        curve = replace(document.committed.stressor("own-team"), sharing="community")
        document.edit("Restrict", edits.put_stressor(document.committed, curve))
    assert job.result is None


def test_another_project_does_not_open_to_the_community(document):
    document.set_room("community")
    document.reset(planted(species=False))
    assert document.room == "team"
