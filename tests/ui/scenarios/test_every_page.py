import pytest
from PySide6.QtWidgets import QCheckBox, QPushButton

from joe_desktop.files.examples import load_template
from joe_desktop.model import Project, Watershed, replace
from joe_desktop.model.edits import remove_stressor, remove_watersheds
from tests.ui.driving import settle
from tests.ui.scenarios.plans import with_plan

PAGES = (
    "actions",
    "compare",
    "plan",
    "sure",
    "money",
    "alone",
    "combinations",
    "robustness",
    "sensitivity",
)


def awkward():
    """The selected watershed has no values, and an action has lost its stressor."""
    project = with_plan()
    project = replace(
        project, watersheds=(Watershed("new", "<i>New</i> & empty"), *project.watersheds)
    )
    return remove_stressor(project, project.stressor("angling"))


@pytest.mark.parametrize("key", PAGES)
@pytest.mark.parametrize("make", [Project, load_template, awkward])
def test_every_page_fits_and_shows_a_result_or_the_next_step(opened, key, make):
    page = opened(make(), key)
    least = page.minimumSizeHint()
    assert least.width() <= 1270 and least.height() <= 560
    assert page.content.isVisible() != page.empty.isVisible()
    assert page.content.isVisible() or page.empty.findChild(QPushButton).text()


@pytest.mark.parametrize("key", PAGES)
def test_every_page_outlives_edits_that_overtake_its_result(opened, document, key):
    project = with_plan()
    page = opened(project, key)
    fewer = remove_watersheds(project, ["a", "b"])
    bare = replace(project, actions=(), scenarios=())
    one = replace(project, actions=project.actions[1:], scenarios=())
    for box in page.findChildren(QCheckBox):
        box.setChecked(True)
    for table in range(2 if key == "alone" else 1):
        if key == "alone":
            page.kind.setCurrentIndex(table)
        document.select_scenario("both")
        settle(document)
        for edited in (fewer, awkward(), one, bare, Project()):
            document.select_watershed("c")
            document.edit("Edit", edited)
            page.grab()
        document.edit("Edit", project)
        assert page.isVisible() and document.project == project
