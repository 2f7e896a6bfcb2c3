from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.analysis.uncertainty.robustness import compare
from joe_desktop.analysis.uncertainty.sensitivity import uncertainty_shares
from joe_desktop.model import Dose
from joe_desktop.wording import robustness as words
from joe_desktop.wording.recovery import format_risk
from joe_desktop.wording.remedies import remedy_sentence
from tests.analysis.builders import action, project, stressor, taking

BASE = taking(
    project(stressor("Silt", [Dose(0.3, 0.001), 0.1, 0.9]), count=4),
    action("Fencing", ("Silt", "add", 0.3), cost=12_000, watersheds=("w0", "w1")),
)


def test_a_chance_never_rounds_to_a_certainty():
    texts = [words.format_chance(chance) for chance in (0, 0.004, 0.5, 0.996, 1)]
    assert texts == ["0 %", "under 1 %", "50 %", "over 99 %", "100 %"]


def test_halves_round_up_as_in_a_spreadsheet():
    assert [words.format_chance(chance) for chance in (0.125, 0.285)] == ["13 %", "29 %"]
    assert [format_risk(risk) for risk in (0.125, 0.0125)] == ["13 %", "1 %"]


def test_what_to_measure_next():
    assert words.measure_next_sentence(uncertainty_shares(BASE)) == (
        "Silt accounts for 100 % of the uncertainty, so measuring it would help most."
    )


def test_robustness():
    obvious, _, objective = words.robustness_sentences(BASE, compare(BASE, "plan"), 0)
    assert "obvious in 100 % of cases" in obvious
    assert objective.endswith("is 100 % with Plan, against 0 % with the baseline.")


def test_plans():
    found, none, met, unscored = (
        remedy_sentence(BASE, plan, index) for index, plan in enumerate(least_action(BASE).plans)
    )
    assert found.endswith("is Fencing, for $12,000. The chance of enough capacity is 100 %.")
    assert none.startswith("No set of actions") and "With Fencing, capacity is 40 %" in none
    assert "no further action" in met and "no score" in unscored
