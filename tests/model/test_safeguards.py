"""No identity is used twice, and no edit opens anything unless the user widens a mark."""

import json
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import joe_desktop
from joe_desktop.analysis.checks import project_notices
from joe_desktop.files.migrations import MIGRATIONS
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.files.sharing import share
from joe_desktop.files.sharing.restore import restore
from joe_desktop.files.sources import load_source
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    InputError,
    Point,
    Project,
    Scenario,
    Watershed,
    edits,
    new_id,
    replace,
)
from joe_desktop.model.edits import actions, knowledge, structure
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.texts import texts
from tests.planted import closed_to, planted, words_in

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LINE = Curve((Point(0, 1), Point(100, 0)))


def with_stressor(project, name, dose, **fields):
    """As the window does it: under a stand-in name, which is then typed over."""
    stressor = edits.new_stressor(project, "New stressor", curve=LINE, doses={"A": dose}, **fields)
    return edits.put_stressor(project, replace(stressor, name=name))


def roads(**fields):
    project = with_stressor(Project(watersheds=(Watershed("A"),)), "Roads", Dose(50), **fields)
    close = Action("close", "Close roads", (Change(project.stressors[0].id, "set", 0),), ("A",))
    return replace(project, actions=(close,), scenarios=(Scenario("x", "Closed", ("close",)),))


def without_roads(project):
    return edits.remove_stressor(project, project.stressors[0])


@pytest.mark.parametrize("listed", [True, False])
def test_a_new_stressor_does_not_inherit_a_deleted_ones_actions(tmp_path, listed):
    project = without_roads(roads())
    save_project(project if listed else replace(project, retired_ids=()), tmp_path / "a.joe")
    project = with_stressor(open_project(tmp_path / "a.joe"), "Temperature", Dose(20))
    assert joe_desktop.run(project, "Closed", draws=0).capacity[0] == pytest.approx(0.8)
    assert "action_deleted_target" in [notice.code for notice in project_notices(project)]


def test_ids_stay_new_and_the_same_steps_give_the_same_draws():
    def steps():
        project, seen = Project(watersheds=(Watershed("A"),)), []
        for _ in range(5):
            project = with_stressor(project, "Silt", Dose(30, 10))
            seen.append(project.stressors[0].id)
            last, project = project, without_roads(project)
        return seen, joe_desktop.run(last, draws=50, seed=3).p50[0]

    assert len(set(steps()[0])) == 5
    assert steps() == steps()


def test_a_change_imported_before_its_stressor_still_finds_it():
    waiting = Change(new_id("Silt"), "multiply", 0.5, target_name="Silt")
    project = Project(actions=(Action("a", "Less silt", (waiting,)),))
    assert edits.new_stressor(project, "Silt").id == waiting.target


@pytest.mark.parametrize("room", ["community", "team"])
@pytest.mark.parametrize(
    "arrive",
    [
        lambda p: edits.put_watersheds(p, [Watershed("A")]),
        lambda p: edits.rename_watersheds(edits.put_watersheds(p, [Watershed("B")]), {"B": "A"}),
    ],
)
def test_a_watershed_with_a_deleted_ones_id_inherits_nothing(room, arrive):
    project = edits.remove_watersheds(roads(sharing="community"), ["A"])
    shared = share(project, room)
    project = restore(project, shared, arrive(shared.counted))
    assert [w.id for w in project.watersheds] == ["A"]
    assert project.actions[0].watersheds == ("A (deleted)",)


def test_deleting_a_community_curve_leaves_its_actions_withheld_until_they_are_marked():
    project = without_roads(roads(sharing="community"))
    team = share(project, "team").project
    assert (team.actions, team.scenarios, team.retired_ids) == ((), (), ())
    project = actions.put_action(project, replace(project.actions[0], sharing="open"))
    assert [action.name for action in share(project, "public").project.actions] == ["Close roads"]


def test_opening_a_curve_opens_what_only_it_restricted():
    project = roads(sharing="community")
    opened = edits.put_stressor(project, knowledge.share_curve(project.stressors[0], "open"))
    assert share(safeguarded(project, opened), "public").count == 0


def test_an_older_file_keeps_for_the_community_what_names_a_deleted_curve():
    mend = {"changes": [{"target": "gone"}], "watersheds": ["A", "B"]}
    fields = MIGRATIONS[2]({"watersheds": [{"id": "A"}], "actions": [mend, {}]})
    assert [action.get("sharing") for action in fields["actions"]] == ["community", None]
    assert fields["retired_watersheds"] == ["B"]


def test_an_older_file_opens_whole_and_says_where_its_withheld_actions_are(tmp_path):
    fence = {"id": "a", "name": "Fence", "changes": [{"target": "gone", "operation": "restore"}]}
    plan = {"id": "x", "name": "Spring", "actions": ["a"]}
    with zipfile.ZipFile(tmp_path / "old.joe", "w") as archive:
        archive.writestr("format.json", '{"format": 2}')
        archive.writestr("project.json", json.dumps({"actions": [fence], "scenarios": [plan]}))
    project, (note,) = load_source(tmp_path / "old.joe")
    assert note.startswith("1 action or scenario") and "audience to Community" in note
    team, community = (share(project, audience).project for audience in ("team", "community"))
    assert (team.actions, team.scenarios) == ((), ())
    assert [x.name for x in (*community.actions, *community.scenarios)] == ["Fence", "Spring"]


def test_the_assessments_counts_outlive_their_watershed_withheld():
    project = planted(species=False)
    restricted = [w.id for w in project.watersheds if w.count_sharing != "open"]
    project = edits.remove_watersheds(project, restricted)
    assert len(project.settings.assessment.counts) == 3
    assert share(project, "team").project.settings.assessment.counts == ()


def random_edit(p, pick):
    """Any edit that changes no mark. `pick` chooses one of several things."""

    def of_stressor(change, having="id"):
        stressor = pick([s for s in p.stressors if getattr(s, having)])
        return edits.put_stressor(p, change(stressor))

    def view(s):
        return pick(range(len(s.views)))

    def part():
        stressor = pick([s for s in p.stressors if s.parts])
        return stressor, pick(stressor.parts)

    def changes():
        return (Change(pick(p.stressors).id, "restore"),)

    return pick(
        [
            lambda: edits.remove_stressor(p, pick(p.stressors)),
            lambda: edits.remove_action(p, pick(p.actions).id),
            lambda: edits.remove_watersheds(p, [pick(p.watersheds).id]),
            lambda: edits.put_stressor(p, edits.new_stressor(p, "New stressor")),
            lambda: structure.remove_surface(p, pick(p.surfaces).id),
            lambda: structure.remove_part(p, *part()),
            lambda: structure.add_part(p, pick(p.stressors), "Part"),
            lambda: of_stressor(lambda s: knowledge.remove_view(s, view(s)), "views"),
            lambda: of_stressor(lambda s: knowledge.adopt_view(s, view(s)), "views"),
            lambda: of_stressor(lambda s: knowledge.rename_view(s, view(s), "Other"), "views"),
            lambda: of_stressor(lambda s: replace(s, pooled=not s.pooled), "views"),
            lambda: of_stressor(lambda s: replace(s, curve=LINE)),
            lambda: actions.put_action(p, replace(pick(p.actions), changes=changes())),
            lambda: actions.put_action(p, actions.without_deleted(p, pick(p.actions))),
            lambda: actions.put_scenario(p, replace(pick(p.scenarios), actions=())),
            lambda: actions.put_scenario(p, replace(pick(p.scenarios), replacements=())),
            lambda: actions.remove_scenario(p, pick(p.scenarios).id),
            lambda: safeguarded(p, replace(p, groups=())),
        ]
    )()


@settings(max_examples=60)
@given(st.randoms(use_true_random=True), st.sampled_from(["community", "team", "public"]))
def test_no_run_of_edits_shows_a_restricted_word_or_reuses_an_id(random, room):
    project = planted(species=False)
    used = set(project.item_ids)
    for _ in range(15):
        before, shared = project, share(project, room)
        with suppress(InputError, IndexError):  # Refused, or there is nothing of the kind left.
            project = restore(project, shared, random_edit(shared.counted, random.choice))
        if room != "community":  # The window sees to what the room's own edit could not.
            project = safeguarded(before, project)
        assert used.isdisjoint(set(project.item_ids) - set(before.item_ids))
        used.update(project.item_ids)
        for audience in ("public", "team"):
            shown = " ".join(texts(share(project, audience).project))
            assert words_in(shown, closed_to(audience)) == []
