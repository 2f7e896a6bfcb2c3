import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from joe_desktop.analysis.actions.scenarios import apply_scenario
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.model import Dose, InputError, Replacement, Scenario, replace
from joe_desktop.model.edits import put_stressor, remove_stressor, remove_watersheds
from joe_desktop.wording.notices import notice_texts
from tests.analysis.builders import (
    FALLING,
    IDENTITY,
    action,
    doses,
    in_parts,
    project,
    random_project,
    stressor,
    surface,
    taking,
)


def after(base, *changes, **fields):
    return apply_scenario(taking(base, action("Act", *changes, **fields)), "plan")


@pytest.mark.parametrize(
    ("change", "dose"),
    [
        (("set", 0.25), Dose(0.25, 0.125, low=0, high=1)),
        (("add", 0.25), Dose(0.75, 0.125, low=0, high=1)),
        (("multiply", 0.5), Dose(0.25, 0.0625, low=0, high=1)),
        (("multiply", 0.5, "mean"), Dose(0.25, 0.125, low=0, high=1)),
        (("multiply", 2, "sd"), Dose(0.5, 0.25, low=0, high=1)),
        (("multiply", 2, "high"), Dose(0.5, 0.125, low=0, high=2)),
        (("restore",), Dose(0, low=0, high=1)),
    ],
)
def test_operations_apply_where_chosen(change, dose):
    old = Dose(0.5, 0.125, low=0, high=1)
    changed, warnings = after(
        project(stressor("s", [old, old], FALLING)), ("s", *change), watersheds=("w0",)
    )
    assert (changed.stressors[0].doses, warnings) == ({"w0": dose, "w1": old}, ())


def test_multiplying_a_lognormal_keeps_its_log_sd():
    changed, _ = after(
        project(stressor("s", [Dose(0.5, 0.3, "lognormal")])), ("s", "multiply", 0.5)
    )
    assert changed.stressors[0].doses["w0"] == Dose(0.25, 0.3, "lognormal")


@pytest.mark.parametrize(
    ("combine", "change", "total"),
    [
        ("mortality", ("y", "restore"), 0.5),
        ("mortality", ("m", "multiply", 0.5), 0.3),
        ("mortality", ("m", "set", 1), 1),
        ("mortality", ("m", "restore"), 0),
        ("sum", ("m", "add", 0.1), 0.8),
        ("sum", ("x", "multiply", 0.5), 0.45),
    ],
)
def test_actions_on_parts_and_on_their_total(combine, change, total):
    changed, _ = after(
        project(in_parts("m", combine=combine, x=[0.5], y=[0.2], z=[0], u=[])), change
    )
    assert best_estimate(changed).doses["m"][0] == pytest.approx(total)
    assert changed.stressors[0].parts[3].doses == {}


def test_restoring_a_part_of_something_good_tops_it_up():
    changed, _ = after(project(in_parts("m", IDENTITY, "sum", x=[0.5], y=[0.2])), ("y", "restore"))
    assert best_estimate(changed).capacity[0] == 1


def test_restoring_follows_the_surface_that_replaces_the_curve():
    base = project(stressor("r", [0.5]), stressor("c", [0.5]), surfaces=(surface("r", "c"),))
    assert best_estimate(after(base, ("r", "restore"))[0]).capacity[0] == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("target", "change", "words"),
    [
        (stressor("s", [0.5]), ("add", 2), "beyond the end of its curve"),
        (
            stressor("s", [Dose(0.5, 0.1, high=0.6)]),
            ("add", 0.2),
            "outside the lower or upper limit",
        ),
        (stressor("s", [Dose(0.5, 0.1, "lognormal")]), ("add", -1), "impossible value"),
        (stressor("s", [Dose(0.5, 0.1)]), ("add", -1, "sd"), "impossible value"),
        (stressor("s", [0.5], None), ("restore",), "no curve"),
        (stressor("s", [None, 0.5]), ("multiply", 0.5), "in w0, where it has no value"),
        (in_parts("s", x=[0.6]), ("multiply", 2), "impossible value"),
    ],
)
def test_trouble_is_reported(target, change, words):
    (warning,) = notice_texts(*after(project(target), ("s", *change)))
    assert warning.startswith("The action Act") and words in warning


def test_deleted_targets_are_reported_and_renamed_ones_kept():
    base = project(stressor("s", [0.5, 0.5]))
    base = taking(base, action("Act", ("s", "restore"), watersheds=("w0", "w1")))
    renamed = put_stressor(base, replace(base.stressors[0], name="Silt"))
    assert_allclose(best_estimate(renamed, "plan").capacity, [1, 1])
    (warning,) = best_estimate(remove_stressor(renamed, renamed.stressors[0]), "plan").warnings
    assert (warning.code, warning.name) == ("action_deleted_target", "Silt")
    assert best_estimate(remove_watersheds(base, ["w1"]), "plan").warnings[0].names == ("w1",)
    with pytest.raises(InputError, match="no longer"):
        best_estimate(base, "gone")


def test_several_climate_models_give_a_mean_and_an_sd():
    models = [[0.2, 0.9], [0.4, None], [0.6, None]]
    tables = tuple(Replacement(str(values), {"s": doses(values)}) for values in models)
    base = project(stressor("s", [0.1] * 3), scenarios=(Scenario("c", "2050s", (), tables),))
    found = apply_scenario(base, "c")[0].stressors[0].doses
    assert (found["w0"].mean, found["w0"].sd) == pytest.approx((0.4, 0.2))
    assert (found["w1"], found["w2"]) == (Dose(0.9), Dose(0.1))


@pytest.mark.parametrize("combine", ["sum", "mortality"])
def test_replacing_the_total_of_parts_keeps_its_uncertainty(combine):
    tables = (Replacement("2050s", {"m": doses([Dose(0.6, 0.02)])}),)
    parts = in_parts("m", IDENTITY, combine, x=[0.3], y=[0.1], z=[])
    base = project(parts, scenarios=(Scenario("c", "2050s", (), tables),))
    drawn = capacity_draws(base, "c", [0])
    assert (drawn.mean(), drawn.std()) == pytest.approx((0.6, 0.02), abs=1e-3)


def test_lognormal_models_are_pooled_on_the_log_scale():
    tables = tuple(Replacement(str(m), {"s": doses([Dose(m, 0, "lognormal")])}) for m in (1, 4))
    base = project(stressor("s", [1]), scenarios=(Scenario("c", "2050s", (), tables),))
    found = apply_scenario(base, "c")[0].stressors[0].doses["w0"]
    assert (found.mean, found.sd) == pytest.approx((2, math.log(4) / math.sqrt(2)))


@given(st.integers(0, 10_000))
def test_a_scenario_gives_what_its_edited_values_give(seed):
    base = random_project(seed)
    base = taking(base, *base.actions)
    edited, _ = apply_scenario(base, "plan")
    assert_array_equal(best_estimate(edited).capacity, best_estimate(base, "plan").capacity)
    assert_array_equal(capacity_draws(edited, "", [0, 2]), capacity_draws(base, "plan", [0, 2]))
