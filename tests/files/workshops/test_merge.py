"""Merging two workshops."""

import json

import pytest

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.files.sharing import share
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.model import (
    Action,
    Boundaries,
    Change,
    Curve,
    Decision,
    Dose,
    Evidence,
    Group,
    InputError,
    Point,
    Project,
    Replacement,
    Scenario,
    Stressor,
    SurveyRecord,
    Surveys,
    Trial,
    View,
    Watershed,
    Workshop,
    edits,
    new_id,
    replace,
)
from joe_desktop.model.edits.curves import STARTING_CURVE
from joe_desktop.model.edits.structure import add_part
from joe_desktop.model.levels import item_levels
from joe_desktop.wording.workshops import merge_sentence


def line(end):
    return Curve((Point(0, 1), Point(10, end)))


SILT = Stressor("silt", "Silt", line(0), doses={"a": Dose(2), "b": Dose(5), "c": Dose(8)})
OURS = Project(watersheds=tuple(map(Watershed, "abc")), stressors=(SILT,))


def with_silt(project=OURS, **changes):
    return edits.put_stressor(project, replace(SILT, **changes))


def merged(ours, theirs, take=()):
    """`take` names the kinds of difference in which theirs is chosen."""
    merge = Merge(ours, theirs)
    left = (d for d in merge.preview("community").differences if d.kind in take and not d.taken)
    return merge.result("Anglers", {difference.key for difference in left})


def test_their_curve_becomes_a_view_beside_ours_and_keeps_its_strength():
    curve = replace(line(0.5), strength=2)
    theirs = replace(OURS, stressors=(replace(SILT, id="other", name=" SILT", curve=curve),))
    (silt,) = merged(OURS, theirs).stressors
    assert (silt.name, silt.curve) == ("Silt", line(0))
    assert [(v.name, v.curve) for v in silt.views] == [
        ("This workshop", line(0)),
        ("Anglers", curve),
    ]
    assert (silt.views[1].sharing, silt.curve_sharing) == ("team", "open")


def test_a_curve_in_other_units_is_converted():
    cold = Curve((Point(50, 1), Point(68, 0)))
    theirs = with_silt(units="°F", curve=cold, doses={"a": Dose(35.6)})
    merge = Merge(with_silt(units="°C"), theirs)
    assert [d.kind for d in merge.preview("team").differences] == ["curve"]
    assert [p.dose for p in merge.result("A").stressors[0].views[1].curve.points] == [10, 20]


def test_two_stressors_born_as_new_stressor_are_not_taken_for_one():
    born = new_id("New stressor")
    roads = Stressor(born, "Roads", STARTING_CURVE, doses=dict.fromkeys("abc", Dose(0)))
    cool = Action("x", "Shade", (Change(born, "set", 3),))
    ours = replace(OURS, stressors=(roads,))
    theirs = replace(OURS, stressors=(replace(roads, name="Heat"),), actions=(cool,))
    result = merged(ours, theirs)
    assert result.stressors[0] == roads
    heat = result.stressors[1]
    assert (heat.name, heat.enabled, result.actions[0].changes[0].target) == (
        "Heat",
        False,
        heat.id,
    )


@pytest.mark.parametrize("identity", ["silt", new_id("New stressor")])
def test_a_renamed_stressor_is_still_ours(identity):
    ours = replace(OURS, stressors=(replace(SILT, id=identity),))
    theirs = replace(OURS, stressors=(replace(SILT, id=identity, name="Fines", curve=line(0.5)),))
    assert [(s.name, len(s.views)) for s in merged(ours, theirs).stressors] == [("Silt", 2)]


def test_their_action_on_a_stressor_that_they_deleted_does_not_find_one_of_ours():
    orphan = Action("x", "Close roads", (Change("silt", "set", 0, target_name="Roads"),))
    result = merged(OURS, replace(OURS, stressors=(), actions=(orphan,)))
    assert result.target(result.actions[0].changes[0].target) is None


def test_what_we_deleted_comes_back_only_when_asked_and_with_a_new_id():
    ours = edits.remove_stressor(OURS, SILT)
    assert merged(ours, OURS) == ours
    (silt,) = merged(ours, OURS, ["stressor"]).stressors
    assert silt.id != "silt" and not silt.enabled


def test_a_different_value_cost_or_setting_stays_ours_until_theirs_is_taken():
    ours = replace(OURS, actions=(Action("x", "Fence", cost=10),))
    theirs = edits.set_doses(
        replace(OURS, actions=(Action("y", "fence", cost=30),)), "silt", {"b": Dose(1)}
    )
    theirs = edits.with_settings(theirs, objective=4)
    assert merged(ours, theirs) == ours
    taken = merged(ours, theirs, ["value", "action", "setting"])
    assert (taken.actions[0].cost, taken.settings.objective) == (30, 4)
    assert best_estimate(taken).capacity == pytest.approx([0.8, 0.9, 0.2])


def test_a_value_that_we_lack_is_added_unless_it_would_move_a_score():
    heat = Stressor("heat", "Heat", line(0), doses={"a": Dose(5), "d": Dose(5)})
    theirs = edits.put_watersheds(edits.put_stressor(OURS, heat), [Watershed("d")])
    ours = edits.put_stressor(OURS, replace(heat, doses={}))
    assert best_estimate(merged(ours, theirs)).capacity == pytest.approx([0.8, 0.5, 0.2, 0.5])
    assert best_estimate(merged(ours, theirs, ["value"])).capacity[0] == pytest.approx(0.4)


def test_a_pool_is_joined_only_when_asked():
    ours = with_silt(views=(View("A", line(0)),), pooled=True)
    assert merged(ours, with_silt(curve=line(1))) == ours
    joined = merged(ours, with_silt(curve=line(1)), ["curve"])
    assert best_estimate(joined).capacity == pytest.approx([0.9, 0.75, 0.6])


def test_views_come_with_their_reasons_and_fill_those_that_are_not_drawn():
    waiting = View("Guides", line(1), drawn=False)
    ours = with_silt(views=(waiting, View("Mill", line(0.1))))
    drawn = View("Guides", line(0.2), reason="Seen in spring")
    later = View("Later", line(1), drawn=False)
    views = (
        merged(ours, with_silt(views=(drawn, View("Mill", line(0.3)), later))).stressors[0].views
    )
    assert views == (drawn, View("Mill", line(0.1)), View("Mill (Anglers)", line(0.3)), later)


def test_surveys_are_added_and_a_corrected_record_is_not_counted_twice():
    def surveyed(*records, **facts):
        surveys = Surveys("adults", tuple(SurveyRecord(*each) for each in records))
        return edits.put_watersheds(OURS, [Watershed("a", surveys=surveys, **facts)])

    ours = surveyed((2020, 5))
    theirs = surveyed((2020, 50), (2021, 7), trend=-3, rebounding=True, rebounding_reason="Fire")
    assert merged(ours, theirs) == surveyed((2020, 5), (2021, 7), trend=-3)
    taken = merged(ours, theirs, ["surveys", "watershed"]).watersheds[0]
    assert sorted(record.value for record in taken.surveys.records) == [7, 50]
    assert (taken.rebounding, taken.rebounding_reason) == (True, "Fire")


def test_a_public_copy_does_not_dispute_why_fish_are_rebounding():
    ours = edits.put_watersheds(OURS, [Watershed("a", rebounding=True, rebounding_reason="Fire")])
    theirs = edits.put_watersheds(OURS, [Watershed("a", rebounding=True)])
    assert Merge(ours, theirs).report("team") == []


def test_trials_costs_and_due_dates_come_whole_although_their_ids_are_ours():
    def laptop(name, treated, controls, **decision):
        return replace(
            OURS,
            workshop=Workshop(decisions=(Decision("Fence it", **decision),)),
            actions=(Action("x", name, cost_per_ha=3, own_costs={"a": 9}),),
            scenarios=(Scenario("s", name, ("x",), only_in={"x": ("a",)}),),
            trials=(Trial("t", treated, controls, 2030, 2, "2026-05-01", "s"),),
        )

    ours = laptop("Fence", ("a",), ("b", "c"), who="Club")
    ours = replace(ours, scenarios=(replace(ours.scenarios[0], actions=()),))
    theirs = laptop("Plant", ("b",), ("a", "c"), due="May")
    result = merged(ours, theirs)
    action, scenario, trial = result.actions[1], result.scenarios[1], result.trials[1]
    assert replace(action, id="x") == theirs.actions[0]
    assert (scenario.actions, scenario.only_in) == ((action.id,), {action.id: ("a",)})
    assert replace(trial, id="t") == replace(theirs.trials[0], scenario=scenario.id)
    assert result.workshop.decisions == (Decision("Fence it", who="Club", due="May"),)


def test_a_group_of_our_stressors_is_only_offered():
    ours = edits.put_stressor(OURS, replace(SILT, id="heat", name="Heat"))
    theirs = replace(ours, groups=(Group("g", "Worst", "minimum", ("silt", "heat")),))
    assert (merged(ours, theirs), merged(ours, theirs, ["group"])) == (ours, theirs)


def test_the_narrower_level_wins_whichever_side_has_it():
    def marked(level):
        project = with_silt(sharing=level, evidence=(Evidence("local", level, "Seen"),))
        project = edits.put_watersheds(project, [Watershed("a", count_sharing=level)])
        return replace(project, workshop=Workshop(decisions=(Decision("Wait", sharing=level),)))

    for pair in (("open", "community"), ("community", "open")):
        assert merged(*map(marked, pair)) == marked("community")


def test_their_action_is_as_closed_as_our_curve_and_stays_so_without_its_own():
    action = Action("x", "Dredge", (Change("silt", "restore"),))
    open_copy = replace(OURS, actions=(action,))
    assert item_levels(merged(with_silt(sharing="community"), open_copy))["x"] == "community"
    closed = with_silt(open_copy, sharing="community")
    assert item_levels(merged(edits.remove_stressor(OURS, SILT), closed))["x"] == "community"


def test_a_copy_that_lacks_withheld_items_deletes_nothing_and_gets_them_back():
    counts = Watershed("a", current_adults=40, rebounding=True, count_sharing="community")
    whole = edits.put_watersheds(with_silt(sharing="community", notes="Told to us"), [counts])
    copy = share(whole, "public").project
    assert not Merge(whole, copy).preview("community").differences
    result = merged(copy, whole)
    assert result.watersheds == whole.watersheds
    assert result.stressors[0].views[0].curve == SILT.curve
    assert share(result, "team").project.stressors == copy.stressors


def test_taking_their_table_cannot_remove_a_comment_that_the_room_cannot_see():
    def climate(dose):
        table = Replacement("2050", {"silt": {"a": dose}})
        return replace(OURS, scenarios=(Scenario("s", "Warm", replacements=(table,)),))

    merge = Merge(climate(Dose(1, comment="Ours", comment_sharing="community")), climate(Dose(2)))
    with pytest.raises(InputError, match="hidden"):
        merge.result("A", {d.key for d in merge.preview("team").differences}, "team")


def split(project, **more):
    """Silt in two parts. The first holds the values that it had."""
    project = add_part(project, project.stressors[0], "Roads")
    project = add_part(project, project.stressors[0], "Farms")
    doses = {key: Dose(value) for key, value in more.items()}
    return edits.set_doses(project, project.stressors[0].parts[1].id, doses)


def test_their_split_into_parts_can_be_taken_and_loses_no_comment_or_scenario():
    table = Replacement("Dry", {"silt": {"a": Dose(6)}})
    start = replace(OURS, scenarios=(Scenario("dry", "Dry", replacements=(table,)),))
    said = Dose(5, comment="A slide", comment_sharing="community")
    ours, theirs = edits.set_doses(start, "silt", {"b": said}), split(start, a=1)
    assert merged(ours, theirs).stressors == ours.stressors
    taken = merged(ours, theirs, take=["part"])
    assert best_estimate(taken).capacity == pytest.approx([0.7, 0.5, 0.2])
    assert best_estimate(taken, "dry").capacity == pytest.approx([0.3, 0.5, 0.2])
    assert taken.stressors[0].parts[0].doses["b"] == said


def test_their_values_are_offered_for_the_part_that_took_over_ours():
    ours, theirs = split(OURS, a=1), edits.set_doses(OURS, "silt", {"c": Dose(9)})
    assert merged(ours, theirs) == ours
    taken = merged(ours, theirs, take=["value"])
    assert best_estimate(taken).capacity == pytest.approx([0.7, 0.5, 0.1])
    unrelated = with_silt(doses=dict.fromkeys("abc", Dose(1)))
    assert merge_sentence(Merge(ours, unrelated).preview("team").differences) == (
        "1 cannot be merged."
    )


@pytest.mark.parametrize("crs", ["EPSG:3857", ""])
def test_outlines_in_other_coordinates_are_converted_or_reported(crs):
    def spot(x):
        return json.dumps({"type": "Point", "coordinates": [x, 0]})

    ours = replace(OURS, boundaries=Boundaries({"a": spot(0)}, "EPSG:4326", True))
    # A degree of the equator is 111,319.49 m.
    theirs = replace(OURS, boundaries=Boundaries({"a": spot(5), "b": spot(111_319.49)}, crs))
    result = merged(ours, theirs)
    if crs:
        outlines = result.boundaries.geometries
        assert json.loads(outlines["b"])["coordinates"] == pytest.approx([1, 0], abs=1e-6)
        assert outlines["a"] == spot(0) and merged(result, theirs) == result
    else:
        assert result == ours and "unknown coordinates" in Merge(ours, theirs).report("team")[0]


def test_what_makes_no_difference_is_not_listed():
    theirs = with_silt(name="SILT", rates_settled=True, units="deg C")
    assert not Merge(with_silt(units="°C"), theirs).report("team")


def test_a_comment_is_narrowed_although_they_split_its_stressor():
    ours, theirs = (
        edits.set_doses(OURS, "silt", {"b": Dose(5, comment="A slide", comment_sharing=level)})
        for level in ("open", "community")
    )
    assert merged(ours, split(theirs)).stressors[0].doses["b"].comment_sharing == "community"


def test_like_words_at_two_levels_each_keep_their_own():
    said = (Decision("Wait", "Anglers", sharing="open"), Decision("Wait", sharing="community"))
    theirs = replace(OURS, workshop=Workshop(decisions=said))
    assert merged(merged(OURS, theirs), theirs) == theirs
