"""A population whose vital rates cannot sustain it declines at their pace, and the room is told."""

import pytest

from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.outlook import fan
from joe_desktop.files.sharing import share
from joe_desktop.model import Action, Change, Dose, Scenario, VitalRate, Watershed, edits, replace
from joe_desktop.wording.notices import notice_text
from tests.analysis.recovery.streams import CUTTHROAT, RAINBOW, stream, stressor, with_scenario

YOUNG = VitalRate("young", "survival")


def failing(species=RAINBOW, silt=100):
    return stream(stressor("silt", silt, acts_on=YOUNG), species=species, current_adults=4_000)


@pytest.mark.parametrize("species", [RAINBOW, CUTTHROAT])
@pytest.mark.parametrize("scenario", ["", "worse"])
def test_adults_outlive_the_loss_of_their_young(species, scenario):
    """With no young at all, the juveniles still grow up, so most adults are there next year."""
    project = replace(
        failing(species, 0 if scenario else 100),
        actions=(Action("spill", "Spill", (Change("silt", "set", 100),)),),
        scenarios=(Scenario("worse", "Worse", ("spill",)),),
    )
    middle = fan(project, "w", scenario).p50
    assert middle[1] > 400 and middle[-1] == 0


def test_stocked_adults_do_so_too():
    project = failing()
    empty = replace(project.watersheds[0], current_adults=0, stocked_adults=4_000)
    assert fan(edits.put_watersheds(project, [empty]), "w").p50[1] > 400


def test_a_worse_harm_never_leaves_more_fish():
    """Near a loss of 96 % of its young, the cutthroat's equilibrium reaches none."""
    left = []
    for loss in (90, 94, 95, 95.5, 96, 96.2, 96.5, 98):
        project = with_scenario(failing(CUTTHROAT, 0), Change("silt", "set", loss))
        left.append(fan(project, "w", "plan").p50[10])
    assert left == sorted(left, reverse=True)


@pytest.mark.parametrize(("sharing", "named"), [("open", True), ("community", False)])
def test_it_is_among_the_things_to_check_and_names_only_an_open_curve(sharing, named):
    project = failing()
    project = edits.put_stressor(project, replace(project.stressor("silt"), sharing=sharing))
    project = share(project, "public").counted
    (notice,) = (each for each in project_notices(project) if each.code == "rates_unsustainable")
    assert ("silt" in notice_text(project, notice)) == named


def test_fewer_fish_than_the_capacity_are_not_called_far_more_than_predicted():
    project = edits.put_stressor(failing(), stressor("heat", 0))
    alone = replace(project.stressor("silt"), population_only=True)
    today = levels(edits.put_stressor(project, alone))
    assert today.predicted[0] == 0 and not today.far_more[0]


def test_a_missing_value_that_no_score_uses_is_not_said_to_raise_one():
    project = edits.put_watersheds(failing(), [Watershed("other")])
    silt = replace(project.stressor("silt"), population_only=True, doses={"w": Dose(0)})
    codes = [each.code for each in project_notices(edits.put_stressor(project, silt))]
    assert "missing_on_rate" in codes and "missing_value" not in codes
