import math
from datetime import date

import pytest
import shapely

from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.analysis.learning.trial import outcome, power
from joe_desktop.analysis.learning.trial_design import effects, weaknesses
from joe_desktop.analysis.learning.trial_suggestion import suggest_trial
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.files.examples import EXAMPLES, load_example, load_template
from joe_desktop.model import CATEGORIES, InputError
from joe_desktop.model.scenario import Passage
from joe_desktop.wording.calibration import calibration_sentence


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_complete_and_says_what_is_illustrative(name):
    project = load_example(name)
    assert "Published:" in project.workshop.provenance
    assert "Illustrative:" in project.workshop.provenance
    assert (project.boundaries is not None) == (name == "westslope")
    ids = {watershed.id for watershed in project.watersheds}
    for stressor in project.stressors:
        assert stressor.units
        assert all(set(source.doses) == ids for source in stressor.sources)
        assert {evidence.kind for evidence in stressor.evidence} <= {"literature"}
    assert len([action for action in project.actions if action.changes]) == 3
    for action in project.actions:
        assert action.cost
        assert all(project.target(change.target) for change in action.changes)
    for scenario in project.scenarios:
        assert set(scenario.actions) <= {action.id for action in project.actions}


def test_an_unknown_example_lists_the_names():
    with pytest.raises(InputError, match="athabasca, clearwater, westslope"):
        load_example("template")


def test_athabasca_gives_the_abundances_of_table_10():
    current = [6205, 0, 3787, 10, 0, 0, 4587, 5263, 9291, 3094]
    current += [2615, 45, 2322, 6781, 9497, 4206, 2744, 2612, 2116]
    potential = [23785, 6835, 12444, 280, 10077, 10007, 58608, 41743, 52121, 39537]
    potential += [33416, 604, 29675, 82961, 64242, 17273, 21038, 20022, 14749]
    project = load_example("athabasca")
    benchmark = project.settings.status.reference_adults_per_ha
    assert [w.habitat_ha * w.adults_per_ha for w in project.watersheds] == pytest.approx(
        current, rel=0.01, abs=1
    )
    assert [w.habitat_ha * benchmark for w in project.watersheds] == pytest.approx(
        potential, rel=0.01, abs=1
    )
    assert {stressor.category for stressor in project.stressors} == set(CATEGORIES)


def test_clearwater_gives_the_capacities_of_table_4():
    project = load_example("clearwater")
    capacities = [
        5 * math.prod(1 - stressor.doses[w.id].mean / 100 for stressor in project.stressors)
        for w in project.watersheds
    ]
    published = [3.2, 3.1, 3.2, 3.2, 3.2, 1.8, 1.6, 1.9, 0.6, 0.7, 0.2]
    assert capacities == pytest.approx(published, abs=0.06)
    assert project.profile is None


def test_westslope_is_one_river_with_a_barrier_that_an_action_opens():
    project = load_example("westslope")
    outlines = {key: shapely.from_geojson(g) for key, g in project.boundaries.geometries.items()}
    assert [w.id for w in project.watersheds if not w.downstream] == ["7"]
    for w in project.watersheds:
        assert not w.downstream or outlines[w.id].touches(outlines[w.downstream])
    assert [w.id for w in project.watersheds if w.passability < 1] == ["8"]
    assert [p for action in project.actions for p in action.passages] == [Passage("8", 1)]
    assert project.settings.basin.movement > 0
    assert all(word in project.workshop.provenance for word in ("map", "barrier", "movement"))
    assert {mark.name.split(" ")[0] for mark in project.landmarks} == {"Illustrative", ""}


def test_westslope_teaches_from_its_surveys():
    project = load_example("westslope")
    assert calibration_sentence(calibrate(project)).startswith(
        "The surveys roughly match the predicted adults, but can test only Brook Trout"
    )
    unexplained = levels(project).unexplained
    assert [n + 1 for n in range(8) if abs(unexplained[n]) < 0.25] == [2, 3, 4, 5, 7]
    assert unexplained[0] > 0.5
    shown = {
        w.id: trend.finding for w, trend in zip(project.watersheds, trends(project), strict=True)
    }
    assert {k: v for k, v in shown.items() if v != "unclear"} == {
        "5": "fall",
        "6": "rise",
        "8": "no_fish",
    }
    assert [w.id for w in project.watersheds if w.rebounding or w.trend] == ["5", "6"]


def test_westslope_has_streams_that_are_viable_only_after_restoration():
    project = load_example("westslope")
    pairs = zip(recover(project).rows, recover(project, "restoration").rows, strict=True)
    viable = [b for a, b in pairs if a.settles_at < a.mvp < b.settles_at]
    assert [row.location_id for row in viable] == ["4", "5", "8"]
    assert viable[0].verdict == "recovering"


def test_westslopes_trial_is_sound_and_has_a_result():
    project = load_example("westslope")
    (trial,) = project.trials
    # In geometric means, Stream 2 rose 1.548 times and its three controls 0.955 times.
    seen = outcome(project, trial)
    assert seen.effect.ratio == pytest.approx(1.548 / 0.955, abs=0.01)
    assert seen.finding == "as_predicted" and weaknesses(project, trial) == ()


def test_a_new_trial_in_westslope_would_show_its_effect():
    project = load_example("westslope")
    assert (
        power(suggest_trial(effects(project, "restoration"), date(2026, 10, 1), *project.trials))
        >= 0.8
    )


def test_the_template_has_the_guides_structure_and_no_watersheds():
    template = load_template()
    assert not template.watersheds
    assert {stressor.category for stressor in template.stressors} == set(CATEGORIES)
    assert [(g.kind, len(g.members)) for g in template.groups] == [("minimum", 2)]
    mortality = template.stressor("mortality")
    assert (mortality.combine, len(mortality.parts)) == ("mortality", 5)
    halved = next(point.dose for point in mortality.curve.points if point.mean == 0.5)
    assert halved == pytest.approx(1 - 0.8 * 0.92)
    assert all(stressor.description and stressor.notes for stressor in template.stressors)
