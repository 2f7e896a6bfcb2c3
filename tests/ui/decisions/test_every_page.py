import pytest
from PySide6.QtWidgets import QPushButton, QToolButton

from joe_desktop.files.examples import load_example, load_template
from joe_desktop.model import Project, Watershed, replace
from joe_desktop.model.edits import remove_stressor, remove_watersheds
from joe_desktop.ui.widgets.subpages import Switch
from tests.ui.decisions.plans import with_plan
from tests.ui.driving import click, settle

FIRST_PAGES = {"scenarios": "actions", "robustness": "outcomes", "status": "overview"}


def awkward():
    """The selected watershed has no values, and an action has lost its stressor."""
    project = with_plan()
    project = replace(
        project, watersheds=(Watershed("new", "<i>New</i> & empty"), *project.watersheds)
    )
    return remove_stressor(project, project.stressor("angling"))


def faces(view):
    """Click through every page, and every switch on it."""
    for title in view.switch.findChildren(QToolButton):
        click(title)
        yield view.page
        for switch in view.page.findChildren(Switch):
            for mode in switch.findChildren(QToolButton)[1:] if switch.isVisible() else ():
                click(mode)
                yield view.page


@pytest.mark.parametrize("tab", FIRST_PAGES)
@pytest.mark.parametrize(
    "make", [Project, load_template, awkward, lambda: load_example("clearwater")]
)
def test_every_page_fits_and_shows_a_result_or_the_next_step(opened, document, tab, make):
    view = opened(make(), tab, FIRST_PAGES[tab]).window()
    for page in faces(view):
        settle(document)
        least = view.minimumSizeHint()
        assert least.width() <= 640 and least.height() <= 360
        assert page.content.isVisible() != page.empty.isVisible()
        assert page.content.isVisible() or page.empty.findChild(QPushButton).text()


@pytest.mark.parametrize("tab", FIRST_PAGES)
def test_every_page_outlives_edits_that_overtake_its_result(opened, document, tab):
    project = with_plan()
    view = opened(project, tab, FIRST_PAGES[tab]).window()
    fewer = remove_watersheds(project, ["a", "b"])
    bare = replace(project, actions=(), scenarios=())
    for page in faces(view):
        document.select_scenario("both")
        settle(document)
        for edited in (fewer, awkward(), bare, Project()):
            document.select_watershed("c")
            document.edit("Edit", edited)
        document.edit("Edit", project)
        assert page.isVisible() and document.project == project
