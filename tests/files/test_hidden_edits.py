"""An edit made while things are hidden is the edit that the community would make, or is refused."""

import pytest

import joe_desktop
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sharing import share
from joe_desktop.files.sharing.restore import WouldLoseHidden, restore
from joe_desktop.model import (
    Action,
    Answer,
    Change,
    Dose,
    Level,
    Project,
    Replacement,
    Scenario,
    Stressor,
    View,
    Watershed,
    Workshop,
    edits,
    replace,
)
from joe_desktop.model.edits import actions, knowledge, structure
from tests.files.exports.reading import falling


@pytest.fixture
def project():
    """The team sees neither A's curve, nor the action and the scenario that work through it."""
    levels = (Level("clear", 0), Level("cloudy", 20))
    table = Replacement("Wet", {"a": {"1": Dose(5)}, "b": {"1": Dose(20)}})
    return Project(
        watersheds=(Watershed("1"),),
        stressors=(
            Stressor("a", "A", falling(100), doses={"1": Dose(50)}, sharing="community"),
            Stressor("b", "B", falling(100), doses={"1": Dose(20)}, levels=levels),
        ),
        actions=(
            Action("first", "First", (Change("b", "add", 1),)),
            Action("hidden", "Hidden", (Change("a", "restore"), Change("b", "set", 10))),
            Action("last", "Last", (Change("b", "multiply", 0.5),)),
        ),
        scenarios=(Scenario("wet", "Wet", ("hidden", "last"), (table,)),),
    )


def by_the_team(project, edit):
    shared = share(project, "team")
    return restore(project, shared, edit(shared.counted))


def test_deleting_an_action_keeps_the_order_in_which_hidden_ones_apply(project):
    after = by_the_team(project, lambda p: edits.remove_action(p, "first"))
    assert [action.id for action in after.actions] == ["hidden", "last"]


@pytest.mark.parametrize(
    "edit",
    [
        lambda p: structure.add_part(p, p.stressor("b"), "Roads"),
        lambda p: knowledge.follow_levels(p, p.stressor("b"), {20: 35}),
    ],
)
def test_a_hidden_scenarios_values_are_not_left_behind(project, edit):
    assert edit(project).scenarios != project.scenarios
    with pytest.raises(WouldLoseHidden):
        by_the_team(project, edit)
    plain = replace(project, scenarios=(Scenario("mend", "Mend", ("hidden",)),))
    assert by_the_team(plain, edit) == edit(plain)


def test_a_curve_remembers_its_own_view_when_a_hidden_one_has_that_name(project):
    views = (View("Elders", falling(9), "community"), View("Anglers", falling(7)))
    stressor = knowledge.adopt_view(Stressor("c", "C", views=views), 1)
    project = edits.put_stressor(project, replace(stressor, curve=falling(8)))
    after = by_the_team(
        project,
        lambda p: edits.put_stressor(p, knowledge.rename_view(p.stressor("c"), 0, "Elders")),
    ).stressor("c")
    assert [view.name for view in after.views] == ["Elders", "Elders 2"]
    assert (after.from_view, after.curve_sharing) == ("Elders 2", "team")


def test_a_new_action_does_not_take_a_hidden_ones_lock(project):
    project = actions.with_lock(project, "hidden", "in")
    after = by_the_team(project, lambda p: actions.put_action(p, Action("hidden", "New")))
    assert [actions.lock_of(after, a.id) for a in after.actions] == ["open", "in", "open", "open"]


def test_an_answer_that_a_script_took_out_is_in_no_copy():
    said = Workshop().with_answers([Answer("Kept in", "community"), Answer("Fishing", "open")])
    project = Project(replace(said, values=("Fishing",)))
    assert share(project, "public").project.workshop.value_sharing == {"Fishing": "open"}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_values_that_come_back_neither_erase_nor_open_a_comment(project, tmp_path):
    said = Dose(20, comment="Kept in", comment_sharing="community")
    project = edits.set_doses(project, "b", {"1": said})
    save_project(project, tmp_path / "whole.joe")
    _, values = joe_desktop.export(project, tmp_path / "out.xlsx", audience="public", cempra=True)
    assert joe_desktop.load(tmp_path / "whole.joe", values=values).stressor("b").doses["1"] == said

    (tmp_path / "values.csv").write_text("id,stressor,value,comment\n1,B,20,Kept in here\n")
    after = joe_desktop.load(tmp_path / "whole.joe", values=tmp_path / "values.csv")
    assert after.stressor("b").doses["1"] == replace(said, comment="Kept in here")


def test_the_reason_for_rebounding_is_kept_from_the_public_and_through_its_edits(tmp_path):
    creek = Watershed("1", current_adults=90, rebounding=True, rebounding_reason="Nets were lifted")
    project = Project(watersheds=(creek,))
    assert share(project, "team").project == project
    joe_desktop.export(project, tmp_path / "public.joe", audience="public")
    copy = joe_desktop.load(tmp_path / "public.joe")
    assert (copy.watersheds, copy.withheld) == ((replace(creek, rebounding_reason=""),), 1)

    def by_the_public(**changes):
        shared = share(project, "public")
        edited = replace(shared.counted.watersheds[0], **changes)
        return restore(project, shared, edits.put_watersheds(shared.counted, [edited])).watersheds

    assert by_the_public(current_adults=70) == (replace(creek, current_adults=70),)
    with pytest.raises(WouldLoseHidden):
        by_the_public(rebounding_reason="A spill passed")
