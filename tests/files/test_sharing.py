import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.files.migrations import MIGRATIONS
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sharing import WITHHELD, may_see, share, shareable, withheld_notice
from joe_desktop.files.sharing.restore import WouldLoseHidden, restore
from joe_desktop.model import (
    Action,
    Change,
    Decision,
    Dose,
    Evidence,
    Group,
    InputError,
    Project,
    Rating,
    Replacement,
    Scenario,
    Settings,
    Stressor,
    Surface,
    Threat,
    View,
    Watershed,
    Workshop,
    edits,
    replace,
)
from joe_desktop.model.edits.knowledge import add_evidence, add_view
from joe_desktop.model.settings import PlanSettings
from tests.files.exports.reading import falling
from tests.planted import planted
from tests.strategies import projects

SURFACE = Surface("s", "Both", "a", "b", (0,), (0,), ((0.5,),), ((0,),), ((0,),), ((1,),))


def one(**fields):
    return Project(stressors=(Stressor("a", "A", falling(), **fields),))


@pytest.fixture
def project():
    """At 50 and 20 of 100, A leaves 0.5 and B leaves 0.8."""
    return Project(
        Workshop(
            local_name="Name",
            values=("Food", "Clear water"),
            value_sharing={"Clear water": "open"},
            threats=(Threat("Roads"),),
            decisions=(Decision("Count redds"),),
        ),
        (Watershed("1", current_adults=40, adult=Rating(0), count_sharing="team"), Watershed("2")),
        (
            Stressor("a", "A", falling(100), doses={"1": Dose(50)}, sharing="team", notes="Why"),
            Stressor(
                "b",
                "B",
                falling(100),
                "harvest",
                doses={"1": Dose(20, comment="Guessed"), "2": Dose(20)},
                views=(View("Group 1", falling(7)),),
                evidence=(Evidence("local", "team"), Evidence("data", "open")),
            ),
        ),
        actions=(
            Action("x", "Mend A", (Change("a", "restore"),)),
            Action("y", "Mend B", (Change("b", "restore"),)),
        ),
        scenarios=(
            Scenario("both", "Both", ("x", "y")),
            Scenario("half", "Half", ("y",)),
            Scenario("warm", "Warm", replacements=(Replacement("2050", {"a": {"1": Dose(0)}}),)),
        ),
    )


def test_each_audience_sees_its_own_level_and_the_wider_ones():
    seen = {
        audience: [level for level in ("open", "team", "community") if may_see(audience, level)]
        for audience in ("public", "team", "community")
    }
    assert seen == {
        "public": ["open"],
        "team": ["open", "team"],
        "community": ["open", "team", "community"],
    }


def test_the_rooms_words_start_as_team(project):
    assert share(project, "team").counted is project
    public = share(project, "public").project
    assert public.workshop == Workshop(
        values=("Clear water",), value_sharing={"Clear water": "open"}
    )
    assert (public.stressors[1].views, public.stressors[1].doses["1"]) == ((), Dose(20))


def test_a_restricted_view_restricts_a_pool_but_not_a_curve_beside_it():
    views = (View("Anglers", falling(60)), View("Second table", falling(50), "community"))
    beside = share(one(views=views), "team")
    assert beside.project.stressors[0].views == views[:1]
    assert beside.project.stressors[0].curve and not beside.hidden
    pooled = share(one(views=views, pooled=True), "team")
    assert pooled.project.stressors == (Stressor("a", "A"),)
    assert pooled.hidden == {"a"}


@pytest.mark.parametrize(("middle", "source"), [((5, 0.7), "A"), ((5, 0.6), None)])
def test_an_older_curve_is_traced_to_the_view_whose_points_it_has(middle, source):
    def curve(*points):
        return {"points": [{"dose": dose, "mean": mean} for dose, mean in points]}

    view = {"name": "A", "curve": curve((0, 1), (5, 0.7), (7, 0.4), (9, 0))}
    stressor = {"curve": curve((0, 1), middle, (7, 0.41), (9, 0)), "views": [view]}
    assert MIGRATIONS[1]({"stressors": [stressor]})["stressors"][0].get("from_view") == source


def test_a_surface_is_as_restricted_as_the_curves_of_its_stressors():
    stressors = (Stressor("a", "A", falling(), sharing="team"), Stressor("b", "B", falling()))
    project = Project(stressors=stressors, surfaces=(SURFACE,))
    assert share(project, "team").project.surfaces == (SURFACE,)
    assert share(project, "public").project.surfaces == ()
    assert share(project, "public").hidden == {"a", "s"}


def test_actions_and_scenarios_on_a_withheld_curve_go_with_it(project):
    shared = share(project, "public")
    assert shared.closed == {"x", "both", "warm"}
    assert [x.id for x in (*shared.counted.actions, *shared.counted.scenarios)] == ["y", "half"]
    with pytest.raises(InputError, match="would give that curve away"):
        shared.require_scenario("both")


@pytest.mark.parametrize(
    "joint", [{"groups": (Group("g", "G", "minimum", ("a", "b")),)}, {"surfaces": (SURFACE,)}]
)
def test_so_do_those_on_a_stressor_that_counts_jointly_with_it(project, joint):
    assert share(replace(project, **joint), "public").counted.actions == ()


def test_the_estimate_has_true_totals_and_no_withheld_response(project):
    estimate = share(project, "public").estimate()
    assert estimate.capacity == pytest.approx([0.4, 0.8])
    assert [estimate.limiting_name(w) for w in (0, 1)] == [WITHHELD, "B"]
    assert np.isnan([estimate.responses["a"], estimate.by_category["habitat"]]).all()
    assert estimate.by_category["harvest"] == pytest.approx([0.8, 0.8])
    assert [f.id for f in estimate.factors if not np.isnan(f.response).all()] == ["b"]


def test_a_withheld_pool_gives_the_same_draws(project):
    views = (View("One", falling(60)), View("Two", falling(90)))
    pool = replace(project.stressors[0], views=views, pooled=True)
    project = replace(edits.put_stressor(project, pool), settings=Settings(draws=200))
    whole, public = simulate(project), simulate(share(project, "public").counted)
    assert whole.sd[0] > 0 and (whole.sd == public.sd).all() and (whole.mean == public.mean).all()


def test_withheld_counts_are_not_there_to_compute_from(project):
    shared = share(project, "public")
    assert shared.counted.watersheds[0] == Watershed(
        "1", count_sharing="team", counts_withheld=True
    )
    assert shared.uncounted == {"1"}


def test_what_the_room_has_cannot_be_saved_by_mistake(project, tmp_path):
    with pytest.raises(InputError):
        save_project(share(project, "public").counted, tmp_path / "less.joe")


def test_withheld_evidence_is_counted_and_does_not_touch_the_totals():
    shared = share(one(evidence=(Evidence("local", "team", source="A survey"),)), "public")
    assert shared.items == (("evidence", "team", "A", 1),)
    notice = withheld_notice(shared, in_totals=False)
    assert notice == "1 item is withheld from this copy, which is for the public."


def test_an_export_of_a_reduced_copy_says_that_its_totals_may_differ():
    copy = share(one(sharing="team"), "public").project
    notice = withheld_notice(share(copy, "community"), in_totals=True)
    assert "lacks 1 item, so its totals may differ" in notice


def test_only_warnings_about_a_withheld_curve_are_dropped():
    shared = share(one(sharing="team"), "public")
    kept = shareable(shared, ["A jumps at 12.", "Angling is missing."])
    assert kept[0] == "Angling is missing."
    assert len(kept) == 2 and "left out" in kept[1]
    notices = [Notice("curve_jumps", stressor="a"), Notice("no_score")]
    assert shared.notices(notices) == (notices[1],)


def test_an_unknown_audience_is_refused():
    with pytest.raises(InputError, match="public, team or community"):
        share(one(), "everyone")


def in_public(project, edit):
    shared = share(project, "public")
    return restore(project, shared, edit(shared.counted))


def with_b(project, change):
    return edits.put_stressor(project, change(project.stressor("b")))


@pytest.mark.parametrize(
    "edit",
    [
        lambda p: edits.put_stressor(p, replace(p.stressor("a"), name="Silt", enabled=False)),
        lambda p: edits.put_watersheds(p, [replace(p.watersheds[0], name="Upper")]),
        lambda p: with_b(p, lambda b: add_evidence(b, "literature")),
        lambda p: with_b(p, lambda b: add_view(b, "Group 1", falling(3))),
        lambda p: with_b(
            p, lambda b: replace(b, doses=b.doses | {"1": replace(b.doses["1"], mean=5)})
        ),
        lambda p: replace(p, workshop=replace(p.workshop, values=(*p.workshop.values, "Fishing"))),
    ],
)
def test_an_edit_in_a_wider_room_is_the_same_edit(project, edit):
    assert in_public(project, edit) == edit(project) != project


@pytest.mark.parametrize(
    "edit",
    [
        lambda p: edits.remove_stressor(p, p.stressor("a")),
        lambda p: edits.remove_stressor(p, p.stressor("b")),
        lambda p: edits.remove_watersheds(p, {"1"}),
        lambda p: edits.remove_action(p, "y"),
        lambda p: edits.put_stressor(p, replace(p.stressor("a"), id="c", name="Copy")),
        lambda p: edits.put_stressor(p, Stressor("a", "A", falling(3))),
        lambda p: edits.put_watersheds(p, [replace(p.watersheds[0], current_adults=3)]),
        lambda p: edits.put_watersheds(p, [replace(p.watersheds[0], count_sharing="open")]),
        lambda p: with_b(p, lambda b: replace(b, doses={})),
        lambda p: with_b(p, lambda b: replace(b, doses={"1": Dose(1, comment="Other")})),
        lambda p: replace(p, workshop=replace(p.workshop, local_name="Other")),
    ],
)
def test_an_edit_that_would_lose_something_hidden_is_refused(project, edit):
    with pytest.raises(WouldLoseHidden):
        in_public(project, edit)


def test_a_new_action_does_not_take_the_place_of_a_hidden_one(project):
    def edit(p):
        plan = Scenario("plan", "Plan", ("x",), only_in={"x": ("2",)})
        return replace(
            p, actions=(*p.actions, Action("x", "Mend A")), scenarios=(*p.scenarios, plan)
        )

    after = in_public(project, edit)
    (taken,) = after.scenarios[-1].takes(after.actions)
    assert (taken.id, taken.watersheds) == (after.actions[2].id, ("2",))
    assert after.actions[:2] == project.actions
    assert after.actions[2].name == "Mend A 2"


@settings(max_examples=25, derandomize=True, deadline=None)
@given(projects())
def test_the_community_gets_everything_and_the_public_only_what_is_open(project):
    assert share(project, "community").project == project
    shared = share(project, "public")
    public, said = shared.project, shared.project.workshop
    items = [*public.surfaces, *(x for s in public.stressors for x in (s, *s.views, *s.evidence))]
    assert {x.sharing for x in (*items, *said.answers, *said.threats, *said.decisions)} <= {"open"}
    assert share(public, "public").project == public
    assert restore(project, shared, shared.counted) == project
    np.testing.assert_array_equal(shared.estimate().capacity, best_estimate(project).capacity)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(projects(), st.sampled_from(["public", "team"]))
def test_touching_everything_that_is_open_changes_nothing_that_is_hidden(project, audience):
    def touched(old):
        def moved(doses):
            return {key: replace(dose, mean=1.0) for key, dose in doses.items()}

        stressors = tuple(
            replace(
                s,
                units="m",
                doses=moved(s.doses),
                parts=tuple(replace(p, doses=moved(p.doses)) for p in s.parts),
            )
            for s in old.stressors
        )
        return replace(
            edits.with_settings(old, seed=3),
            workshop=replace(old.workshop.with_answers(old.workshop.answers), title="Later"),
            watersheds=tuple(replace(w, name="Creek") for w in old.watersheds),
            stressors=stressors,
        )

    shared = share(project, audience)
    assert restore(project, shared, touched(shared.counted)) == touched(project)


def test_warnings_about_the_sheet_of_a_withheld_curve_or_surface_are_dropped():
    long = "Angling deaths at the spawning pools"
    project = planted(species=False)
    project = edits.put_stressor(project, replace(project.stressor("own-team"), name=long))
    warnings = [
        "r.xlsx, sheet Main, row 3: It names no stressor.",
        "r.xlsx, sheet angling deaths at the spawning , row 8: It holds text and no numbers.",
        "r.xlsx, sheet MInt_1: The capacity never passes 1 %.",
    ]
    assert shareable(share(project, "public"), warnings)[:-1] == (warnings[0],)
    assert shareable(share(project, "community"), warnings) == tuple(warnings)


def test_a_copy_keeps_no_lock_on_a_withheld_action():
    project = planted(species=False)
    ids = tuple(action.id for action in project.actions)
    for lock in ("locked_in", "locked_out"):
        locked = edits.with_settings(project, plan=PlanSettings(**{lock: ids}))
        copy = share(locked, "public").project
        left = tuple(action.id for action in copy.actions)
        assert getattr(copy.settings.plan, lock) == left != ids
