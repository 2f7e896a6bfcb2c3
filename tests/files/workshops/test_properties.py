"""What holds for any two laptops' copies of a workshop, after seeded random edits."""

import random

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from joe_desktop import model
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.terms import terms
from joe_desktop.analysis.workshops.matching import plain
from joe_desktop.files.sharing import share
from joe_desktop.files.workshops.compare import compare
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.model import Curve, Dose, Point, edits, new_id, replace
from joe_desktop.model.edits import knowledge, structure
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS
from joe_desktop.model.levels import item_levels
from joe_desktop.model.texts import texts
from joe_desktop.wording.workshops import other_changes
from rpa_engine import load_profile
from tests import strategies

NAMES = ("Silt", "Heat", "Roads", "Low flow", "Dams")
seeded = pytest.mark.parametrize("seed", range(40))


def edited(project, dice):
    """One edit. There are few names and shapes, so that two laptops often choose the same."""
    pick, level = dice.choice, dice.choice(("open", "open", *SHARING_LEVELS))
    curve = Curve((Point(0, 1), Point(10, pick((0, 0.2, 0.5, 0.9)))))
    place, name = pick(project.watersheds), pick(NAMES)
    values = {w.id: Dose(dice.uniform(0, 10)) for w in project.watersheds if dice.random() < 0.8}
    free = all(plain(s.name) != plain(name) for s in project.stressors)
    if not project.stressors or (free and dice.random() < 0.3):
        born = edits.new_stressor(project, "New stressor", curve=curve, doses=values)
        return edits.put_stressor(project, replace(born, name=pick((name, name.upper()))))
    s, other = pick(project.stressors), pick(project.stressors)
    source, words = pick(s.sources), f"{level} words {dice.randrange(9999)}"
    change = model.Change(source.id, "multiply", pick((0.5, 0.8)))
    action = model.Action(new_id("action", project.ids), name, (change,), cost=pick((None, 1, 2)))
    scenario = model.Scenario(
        new_id("plan", project.ids), name, tuple(a.id for a in project.actions)
    )
    surveys = model.Surveys("adults", (model.SurveyRecord(pick((2020, 2021)), pick((1, 2))),))
    decisions = (*project.workshop.decisions, model.Decision(words, sharing=level))
    grouped = {member for group in project.groups for member in group.members}
    group = model.Group(new_id("group", project.ids), name, "minimum", (s.id, other.id))
    said = Dose(3, comment=words, comment_sharing=level)

    def having(**changes):
        return edits.put_stressor(project, replace(s, **changes))

    def adding(kind, item):
        items = getattr(project, kind)
        return (
            replace(project, **{kind: (*items, item)})
            if name not in [x.name for x in items]
            else project
        )

    return pick(
        [
            lambda: having(curve=curve),
            lambda: having(name=name) if free else project,
            lambda: having(sharing=level),
            lambda: having(enabled=not s.enabled),
            lambda: having(pooled=bool(s.drawn_views)),
            lambda: having(evidence=(*s.evidence, model.Evidence("local", level, words))),
            lambda: edits.put_stressor(project, knowledge.add_view(s, pick("AB"), curve, level)),
            lambda: edits.put_stressor(project, knowledge.start_view(s, pick("AB"), level)),
            lambda: edits.remove_stressor(project, s),
            lambda: structure.add_part(project, s, words[-4:] + str(len(s.parts))),
            lambda: edits.set_doses(project, source.id, values),
            lambda: edits.set_doses(project, source.id, {place.id: pick((None, said))}),
            lambda: edits.put_watersheds(project, [model.Watershed(pick("de"))]),
            lambda: edits.remove_watersheds(project, [pick("cde")]),
            lambda: edits.put_watersheds(
                project, [replace(place, surveys=surveys, count_sharing=level)]
            ),
            lambda: adding("actions", action),
            lambda: adding("scenarios", scenario),
            lambda: (
                adding("groups", group)
                if s != other and grouped.isdisjoint(group.members)
                else project
            ),
            lambda: replace(project, workshop=replace(project.workshop, decisions=decisions)),
        ]
    )()


def laptops(seed):
    dice = random.Random(seed)

    def worked_on(project, steps):
        for _ in range(steps):
            project = safeguarded(project, edited(project, dice))
        return project

    start = worked_on(model.Project(watersheds=tuple(map(model.Watershed, "abc"))), 12)
    return worked_on(start, 12), worked_on(start, 12)


def capacities(project, scenario=""):
    found = zip(project.watersheds, best_estimate(project, scenario).capacity, strict=True)
    return {watershed.id: capacity for watershed, capacity in found if not np.isnan(capacity)}


@seeded
def test_the_parts_of_a_change_add_up_to_it(seed):
    old, new = laptops(seed)
    found, before, after = compare(old, new, "public").capacity, capacities(old), capacities(new)
    places = [watershed.id for watershed in found.after.project.watersheds]
    change = [after.get(key, np.nan) - before.get(key, np.nan) for key in places]
    np.testing.assert_allclose(found.from_values + found.from_curves, change, atol=1e-11)


@seeded
def test_new_values_alone_owe_nothing_to_curves_nor_new_curves_to_values(seed):
    old, _ = laptops(seed)
    valued = drawn = old
    for s in old.stressors:
        valued = edits.set_doses(valued, s.sources[0].id, {"a": Dose(7)})
        drawn = edits.put_stressor(drawn, replace(s, curve=Curve((Point(0, 0.3),))))
    assert not np.nan_to_num(compare(old, valued).capacity.from_curves).any()
    assert not np.nan_to_num(compare(old, drawn).capacity.from_values).any()


@seeded
def test_a_merge_changes_no_score_and_counts_no_stressor_twice(seed):
    ours, theirs = laptops(seed)
    merged = Merge(ours, theirs).result("Group")
    scored = capacities(ours)
    for scenario in ("", *(scenario.id for scenario in ours.scenarios)):
        before, after = capacities(ours, scenario), capacities(merged, scenario)
        assert [after[key] for key in scored] == pytest.approx([before[key] for key in scored])
    counted = [
        sorted(s.id for term in terms(each) for s in term.stressors) for each in (ours, merged)
    ]
    assert counted[0] == counted[1]
    assert len({plain(s.name) for s in merged.stressors}) == len(merged.stressors)


@seeded
def test_merging_twice_equals_merging_once(seed):
    ours, theirs = laptops(seed)
    once = Merge(ours, theirs).result("Group")
    assert Merge(once, theirs).result("Group") == once


@seeded
def test_nothing_opens_even_if_every_choice_is_theirs(seed):
    ours, theirs = laptops(seed)
    merge, audience = Merge(ours, theirs), AUDIENCES[seed % 2]
    left = {each.key for each in merge.preview(audience).differences if not each.taken}
    shown = {text for each in (ours, theirs) for text in texts(share(each, audience).project)}
    for merged in (merge.result("Group"), merge.result("Group", left, audience)):
        now = item_levels(merged)
        for key, level in item_levels(ours).items():
            assert SHARING_LEVELS.index(now.get(key, level)) >= SHARING_LEVELS.index(level)
        by_name = {plain(stressor.name): stressor for stressor in merged.stressors}
        for other in theirs.stressors:
            level = by_name.get(plain(other.name), other).curve_sharing
            assert SHARING_LEVELS.index(level) >= SHARING_LEVELS.index(other.curve_sharing)
        lines = [x for text in texts(share(merged, audience).project) for x in text.splitlines()]
        assert {line for line in lines if " words " in line} <= shown


projects = strategies.projects(st.just(load_profile("silver-chub")))


@settings(max_examples=6, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(projects, projects, st.sampled_from(AUDIENCES))
def test_a_file_beside_itself_shows_nothing_and_any_other_can_be_merged(ours, theirs, audience):
    """Every field of the model is filled here."""
    found = compare(ours, ours, audience)
    assert not other_changes(found) and not any(found.main_causes)
    assert not Merge(ours, ours).report(audience)
    merge = Merge(ours, theirs)
    assert all(merge.report(audience))
    assert Merge(once := merge.result("Group"), theirs).result("Group") == once
