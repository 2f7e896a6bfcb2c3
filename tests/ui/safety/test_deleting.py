"""What is deleted in the window hands nothing on, and opens nothing."""

from joe_desktop.files.sharing import share
from joe_desktop.model import Action, Change, edits, replace
from tests.ui.driving import choose, go_to, named, type_cell


def with_action(window, sharing):
    project = window.document.whole
    project = edits.put_stressor(project, replace(project.stressor("silt"), sharing=sharing))
    fence = Action("fence", "Fence it", (Change("silt", "restore"),), ("3",))
    window.document.reset(replace(edits.rename_watersheds(project, {"c": "3"}), actions=(fence,)))
    return window.document


def test_a_watershed_typed_in_gets_a_number_that_was_never_used(streams):
    document = with_action(streams, "open")
    document.edit("Delete", edits.remove_watersheds(document.committed, ["3"]))
    sheet = go_to(streams, "watersheds").sheet
    type_cell(sheet, 2, "Name", "Birch")
    assert document.whole.watersheds[2].id == "4"
    type_cell(sheet, 3, "ID", "3")
    assert document.whole.actions[0].watersheds == ("3 (deleted)",)


def test_an_action_whose_curve_is_deleted_is_opened_only_by_its_own_mark(streams):
    document = with_action(streams, "community")
    document.set_room("community")
    project = document.committed
    document.edit("Delete", edits.remove_stressor(project, project.stressor("silt")))
    assert share(document.whole, "team").project.actions == ()
    page = go_to(streams, "actions")
    choose(named(page, "Who may see it"), "Anyone")
    assert len(share(document.whole, "public").project.actions) == 1
