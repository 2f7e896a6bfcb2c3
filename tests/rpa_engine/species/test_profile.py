import subprocess
import sys

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rpa_engine as rpa


def test_a_profile_survives_json_and_toml(species, tmp_path):
    decoded = msgspec.json.decode(msgspec.json.encode(species), type=rpa.Profile)
    rpa.save_profile(species, tmp_path / "copy.toml")
    assert len({species, decoded, rpa.load_profile(tmp_path / "copy.toml")}) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["copy.toml"]


def test_loading_a_profile_leaves_scipy_alone():
    code = (
        "import sys, rpa_engine as rpa; [rpa.load_profile(name) for name in rpa.species_names()];"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_an_unknown_species_lists_the_known():
    with pytest.raises(rpa.ProfileError, match=r"walleye.*silver-chub"):
        rpa.load_profile("walleye")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("survival = 0.5 }", "survival = 1.2 }", r"stages.Yearling.survival: .*at most 1.*1.2"),
        ("survival = 0.5 }", "survival = nan }", "stages.Yearling.survival"),
        ("survival = 0.5 }", 'survival = "half" }', "stages.Yearling.survival: expected a number"),
        ("survival = 0.5 }", "survivel = 0.5 }", "stages.Yearling: unknown field survivel"),
        (", survival = 0.5 }", " }", "stages.Yearling.survival: missing"),
        ("survival = 0.5 }", "survival = 0 }", "stages.Yearling.survival: there is no repro"),
        ("0.5 }", "0.5, advance = 0 }", "stages.Yearling.advance: there is no reproduction"),
        ("0.5 }", "0.5, skip = 0.1 }", "stages.Yearling.skip"),
        ("0.5, eggs", "1, eggs", "stages.Grown.survival: fish would stay"),
        ("eggs = 20", "eggs = 0", "stages.eggs: there is no reproduction"),
        ("eggs = 20", "eggs = -1", "stages.Grown.eggs"),
        ("eggs = 20", "eggs = 1", "a growth rate of 1 cannot be reached"),
        ("eggs = 20", "eggs = 20, area = 3", "stages.Yearling.area"),
        ('"Yearling"', '"Grown"', "stages.Grown.name"),
        ('"Yearling"', '"adult"', "stages.adult.name"),
        ('"adult"', '"juvenile"', "adult group"),
        ("pre-breeding", "post-breeding", "young group"),
        ('title = "Paper fish"', "", "missing required field title"),
        ("= 0.1", "= 0.1\n[trend]\nmaximum = 9", "trend.maximum: a growth rate of 9 cannot"),
        ("= 0.1", "= 0.1\n[trend]\ndeclining = 0.4", "trend.declining"),
        ("= 0.1", '= 0.1\n[trend]\nsolve_for = ["young"]', "trend.solve_for"),
        ("= 0.1", "= 0.1\n[density]\nadult = 3", "stages.Grown.survival: .*density.adult"),
        ("= 0.1", "= 0.1\n[density]", "density: at least one"),
        (
            "= 0.1",
            '= 0.1\n[[ranges]]\nparameter = "stages.Grown.eggs"\nlow = 9\nhigh = 1',
            "ranges",
        ),
        ("= 0.1", "= ", "not a TOML"),
    ],
)
def test_an_impossible_profile_is_refused_by_field(paper_text, old, new, message):
    with pytest.raises(rpa.ProfileError, match=message):
        rpa.parse_profile(paper_text.replace(old, new, 1))


def test_printed_matrices():
    chub = rpa.life_cycle(rpa.load_profile("silver-chub"))
    assert chub.fertility[0, 1:] == pytest.approx([853.7, 2149.1, 3327.0, 0], rel=0.005)
    redhorse = rpa.life_cycle(rpa.load_profile("black-redhorse"), None)
    printed = [[0, 84, 1961, 483], [0.0006, 0, 0, 0], [0, 0.675, 0.567, 0], [0, 0, 0.034, 0.057]]
    assert redhorse.matrix == pytest.approx(np.array(printed), rel=0.001)


def test_a_stage_of_fixed_duration(paper_text):
    # Of a stable two-year stage at survival 0.5, one fish in three is in its last year.
    profile = rpa.parse_profile(paper_text.replace("0.5 }", "0.5, duration = 2 }"))
    assert rpa.life_cycle(profile).survival[:, 0] == pytest.approx([0.5 * 2 / 3, 0.5 / 3])


def test_maturity_at_length(paper_text):
    text = paper_text.replace("0.5 }", "0.5, length = 10 }").replace("20 }", "20, length = 138 }")
    profile = rpa.parse_profile(text + "[reproduction]\nmaturity_length = 138")
    assert rpa.life_cycle(profile, None).fertility[0] == pytest.approx([0, 0.5])


def test_solving_several_rates_scales_them_together(paper):
    # lambda (lambda - 0.5) = 0.5 c^2, so 1.5 needs c = sqrt(3).
    keys = ["mortality.young_survival", "stages.Yearling.survival"]
    solved = rpa.at_growth_rate(paper(), 1.5, keys)
    assert solved.mortality.young_survival == pytest.approx(0.1 * 3**0.5)
    assert solved.stages[0].survival == pytest.approx(0.5 * 3**0.5)


def test_every_listed_parameter_can_be_edited(species):
    listed = rpa.parameters(species)
    assert len({parameter.label for parameter in listed}) == len(listed) > 10
    for parameter in listed:
        value = 0.01 if parameter.value == 0 else parameter.value * 0.99
        if value < parameter.minimum:
            value = parameter.value * 1.01
        edited = rpa.with_parameter(species, parameter.key, value)
        assert {p.key: p.value for p in rpa.parameters(edited)}[parameter.key] == value
        assert parameter.label in edited.assumptions[-1]
        assert not edited.published_mvp


def test_an_edit_moves_its_range_and_is_noted_once():
    trout = original = rpa.load_profile("athabasca-rainbow")
    for value in (0.3, 0.4):
        trout = rpa.with_parameter(trout, "mortality.mature_survival", value)
    moved = next(r for r in trout.ranges if r.parameter == "mortality.mature_survival")
    assert (moved.low, moved.high) == pytest.approx((0.02, 1.0))
    assert len(trout.assumptions) == len(original.assumptions) + 1
    with pytest.raises(rpa.ProfileError, match=r"mortality\.mature_survival"):
        rpa.with_parameter(trout, "mortality.mature_survival", 1.5)


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.integers(1, 12), st.integers(0, 40), st.floats(60, 2000), st.booleans())
def test_a_few_facts_give_the_growth_asked_for(maturity, adult_years, length, crowded):
    profile = rpa.from_life_history(
        "My fish",
        longevity=maturity + adult_years,
        age_at_maturity=maturity,
        asymptotic_length=length,
        eggs=1e7,
        adult_survival=0.7,
        maximum_growth=1.1,
        density_dependent=crowded,
    )
    cycle = rpa.life_cycle(profile)
    assert cycle.groups.count("juvenile") == maturity - 1
    assert max(abs(np.linalg.eigvals(cycle.matrix))) == pytest.approx(1)
    steady = msgspec.structs.replace(profile, variation=type(profile.variation)())
    run = rpa.project(steady, [1], [[1e15]], [[1]], years=150, catastrophe=0, fan=[0.5])
    assert (run.fan[0, 0, 150] / run.fan[0, 0, 30]) ** (1 / 120) == pytest.approx(1.1, abs=0.01)


@pytest.mark.parametrize(
    "change",
    [{"age_at_maturity": 12}, {"longevity": 9.5}, {"eggs": 1}, {"adult_survival": 1.0}],
)
def test_impossible_facts_are_refused(change):
    facts = {"longevity": 10, "age_at_maturity": 4, "asymptotic_length": 400, "eggs": 900}
    with pytest.raises(rpa.ProfileError, match=next(iter(change))):
        rpa.from_life_history("My fish", **facts | change)
