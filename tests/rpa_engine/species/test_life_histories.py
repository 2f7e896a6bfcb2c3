"""Branches, spawning once and crowding by stage, through the commands and against paper."""

import json

import numpy as np
import pytest

import rpa_engine as rpa
from rpa_engine.cli import main
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.states import State, at_density, given_growth_rate, maximum_growth
from rpa_engine.matrices.vital_rates import vital_rates
from rpa_engine.species.structure import spawn_once
from rpa_engine.stochastic import simulation


def text(stages, more, census="pre-breeding"):
    listed = ", ".join(
        f'{{ name = "{name}", group = "{group}", {rest} }}' for name, group, rest in stages
    )
    return f'name = "t"\ntitle = "T"\ncensus = "{census}"\nstages = [{listed}]\n{more}'


def fish(*parts):
    return rpa.parse_profile(text(*parts))


# A life leaves 0.2 x 0.1 x 1000 x 0.1 = 2.
ONCE = [
    ("Age 1", "juvenile", "survival = 0.2"),
    ("Age 2", "juvenile", "survival = 0.1"),
    ("Spawner", "adult", "survival = 0, eggs = 2000"),
]
YOUNG = "mortality.young_survival = 0.1\n"
RETURNS = [
    ("Smolt", "juvenile", "survival = 0.03, advance = 0.1, skip = 0.9"),
    ("Spawner 2", "adult", "survival = 0, eggs = 2000"),
    ("At sea 2", "juvenile", "survival = 0.7, advance = 0.6, skip = 0.4"),
    ("Spawner 3", "adult", "survival = 0, eggs = 3000"),
    ("At sea 3", "juvenile", "survival = 0.8"),
    ("Spawner 4", "adult", "survival = 0, eggs = 4000"),
]
RESTING = [
    ("Parr", "juvenile", 'survival = 0.3, gain = 2, links = [{ to = "Spawner" }]'),
    ("Resting", "juvenile", "survival = 0.6, gain = 1.3, duration = 2"),
    ("Spawner", "adult", 'survival = 0.5, eggs = 200, links = [{ to = "Resting" }]'),
]


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, content, *options, file="fish.toml"):
        (tmp_path / file).write_text(content, encoding="utf-8")
        assert main([name, str(tmp_path / file), *options]) == 0
        out, err = capsys.readouterr()
        return (json.loads(out) if "--json" in options else " ".join(out.split())), err

    return run


def harmed(state, harms):
    return state.rates(multipliers={key: 1 - harm for key, harm in harms.items()}).matrix()


def settled(profile, multipliers, years=1_500):
    stable = rpa.at_growth_rate(profile, 1)
    rates, under = vital_rates(stable), dynamics.pressure(stable, multipliers, 1.0)
    numbers = list(dynamics.fish_per_adult(stable))
    for _ in range(years):
        numbers = dynamics.next_year(rates, numbers, under)
    return dynamics.count(rates, numbers, "adult")


def test_at_most_half_of_the_adults_of_a_fish_that_spawns_once_can_be_taken(command):
    found, _ = command("assess", text(ONCE, YOUNG), "--json", "--replicates", "200")
    for rows, key in ((found["harm"], "survival:adult"), (found["stage_harm"], "survival:Spawner")):
        (row,) = (row for row in rows if row["key"] == key)
        assert row["direct"] == pytest.approx(0.5)
        assert 0 < row["advised"] <= 0.5 + 1e-9


def test_harm_to_all_is_harm_to_each_group_and_a_catastrophe_strikes_once():
    profile = fish(ONCE, YOUNG)
    (harm,) = rpa.allowable_harm(profile, ["survival:all"])
    assert harm.direct == pytest.approx(1 - 0.5**0.25)  # young, two ages, and spawners
    halved = vital_rates(profile, multipliers={"survival:all": 0.5}).matrix()
    assert halved == pytest.approx(vital_rates(profile).matrix() / 2)


@pytest.mark.parametrize("key", ["survival:adult", "survival:Spawner"])
def test_a_stressor_on_spawners_acts_before_they_spawn(key):
    # Beverton-Holt settles at (4 x 0.5 - 1) / 3 of the eggs, which take twice the spawners.
    profile = fish([*ONCE, ("Other", "adult", "survival = 0")], YOUNG + "density.young = 4")
    assert rpa.equilibrium(profile, {key: 0.5}) == pytest.approx(2 / 3)
    assert settled(profile, {key: 0.5}) == pytest.approx(2 / 3)


def test_spawning_once_is_known_whatever_the_census_and_the_last_survival():
    lingering = [*ONCE[:2], ("Spawner", "adult", "survival = 0.95, advance = 1, eggs = 2000")]
    after = [("Young", "young", "survival = 0.1"), *ONCE]
    for profile in (fish(lingering, YOUNG), fish(after, "", "post-breeding")):
        (harm,) = rpa.allowable_harm(profile, ["survival:adult"])
        assert harm.direct == pytest.approx(0.5)


def test_the_oldest_age_of_a_fish_that_spawns_often_is_left_as_it_was(species):
    often = [ONCE[0], ("Age 2", "adult", "survival = 0.1, eggs = 50"), ONCE[2]]
    assert not spawn_once(fish(often, YOUNG))
    assert not spawn_once(species)


def test_salmon_return_at_several_ages_and_only_spawners_count(command):
    content = text(RETURNS, "mortality.young_survival = 0.06")
    found, _ = command("mvp", content, "--json", "--replicates", "200")
    assert found["given_growth_rate"] == pytest.approx(1.2240, abs=5e-5)
    # A smolt gives 0.003 + 0.01134 + 0.006048 spawners in a stable population.
    stable = rpa.at_growth_rate(rpa.parse_profile(content), 1)
    assert dynamics.fish_per_adult(stable)[0] == pytest.approx(1 / 0.020388)


def test_each_stage_has_its_own_gain():
    stages = [
        ("Age 1", "juvenile", "survival = 0.25"),
        ("Age 2", "juvenile", "survival = 0.8"),
        ("Mature", "adult", "survival = 0.7, eggs = 1000"),
    ]
    more = "mortality.young_survival = 0.003\ndensity.young = 2\ndensity.juvenile = "
    assert maximum_growth(fish(stages, more + "[3, 1.1]")) == pytest.approx(1.5375, abs=5e-5)
    with pytest.raises(rpa.ProfileError, match=r"Age 2.survival.*one gain for each juvenile"):
        fish(stages, more + "3")
    with pytest.raises(rpa.ProfileError, match="which is 2, not 3"):
        fish(stages, more + "[3, 1, 1]")


def test_several_clutches_a_year():
    more = "mortality.young_survival = 0.008\nreproduction.spawning_interval = 0.5"
    profile = fish([("Mature", "adult", "survival = 0.4, eggs = 100")], more)
    assert given_growth_rate(profile) == pytest.approx(1.2)


def test_declining_rates_are_said_and_get_a_time_to_extirpation(command):
    stages = [
        ("Age 1", "juvenile", "survival = 0.5"),
        ("Old", "adult", "survival = 0.8, eggs = 4000"),
    ]
    content = text(stages, "mortality.young_survival = 0.0001")
    said, _ = command("mvp", content, "--replicates", "200")
    assert "0.910" in said and "0.0002" in said
    found, _ = command("assess", content, "--json", "--replicates", "200")
    assert 0 < found["extirpation"]["median"] < 250
    assert "maximum" not in found["growth_rates"]


def test_a_hockey_stick_is_flat_until_its_gain_is_spent():
    profile = fish(ONCE, YOUNG + 'density = { young = 4, hockey_stick = ["young"] }')
    eggs = rpa.equilibrium(profile, {"fecundity:all": [1, 0.5, 0.26, 0.24]})
    assert eggs == pytest.approx([1, 1, 1, 0])
    assert rpa.equilibrium(profile, {"capacity:young": 0.3}) == pytest.approx(0.3)
    assert at_density(profile, 0.5).growth_rate ** 3 == pytest.approx(2)
    assert at_density(profile, 0.1).growth_rate ** 3 == pytest.approx(4)


@pytest.mark.parametrize("sticks", ["[]", '["Parr"]', '["young", "juvenile"]'])
@pytest.mark.parametrize(
    "multipliers",
    [
        {"survival:adult": 0.6},
        {"capacity:Parr": 0.2, "survival:Resting": 0.9},
        {"fecundity:all": 0.4},
    ],
)
def test_the_equilibrium_is_where_the_years_lead_even_if_fish_turn_back(sticks, multipliers):
    profile = fish(RESTING, YOUNG + f"density = {{ young = 3, hockey_stick = {sticks} }}")
    assert rpa.equilibrium(profile, multipliers) == pytest.approx(settled(profile, multipliers))


def test_a_year_of_the_projection_is_the_matrix_under_the_same_harm():
    entries = [[0.1, 2, 6], [0.3, 0.9, 2.1], [0.05, 0.4, 0.6]]
    births = [[0, 2, 6], [0, 2 / 3, 2], [0, 0, 0]]
    harms = {"survival:adult": 0.3, "survival:Stage 2": 0.1, "survival:all": 0.2}
    for profile in (fish(RETURNS, YOUNG), rpa.from_matrix("M", entries, births, [1, 2])):
        left = {key: 1 - harm for key, harm in harms.items()}
        start = np.arange(1.0, len(profile.stages) + 1)
        under = dynamics.pressure(profile, left)
        stepped = dynamics.next_year(vital_rates(profile), start, under)
        assert stepped == pytest.approx(harmed(State(profile), harms) @ start)


def test_good_and_bad_years_keep_the_stages_that_young_start_in():
    profile = rpa.from_matrix("M", [[0, 3], [0.2, 1.5]], [[0, 3], [0, 1]], [1])
    (year,) = simulation.yearly_rates(profile, simulation.setting(profile, 0, 1, 1), slice(0, 3))
    assert year.births == ((0, 0.75), (1, 0.25))


@pytest.mark.parametrize(
    ("links", "cause"),
    [
        ('[{ to = "Nowhere" }]', "Age 1.links: there is no stage 'Nowhere'"),
        ('[{ to = "Age 2" }, { to = "Spawner" }]', "only one can leave out its share"),
        ('[{ to = "Age 2", share = 0.4 }]', "add up to 0.4, not 1"),
        ('[{ to = "Age 2", share = 0.7 }, { to = "Spawner", share = 0.7 }]', "more than 1"),
        ('[{ to = "Age 2", share = 2 }]', "Age 1.links.Age 2.share"),
        ('[{ to = "Age 2" }], advance = 1', "take the place of advance"),
        ('[{ to = "Age 1" }]', "Age 1.links: there is no reproduction"),
    ],
)
def test_a_bad_link_is_named(links, cause):
    with pytest.raises(rpa.ProfileError, match=cause):
        fish([("Age 1", "juvenile", f"survival = 0.2, links = {links}"), *ONCE[1:]], YOUNG)


@pytest.mark.parametrize(
    "content", ["[0 2 5;0.3 0 0;0 0.5 0.4]", '"1","2","3"\n0,2,5\n.3,0,0\n0,.5,.4']
)
def test_published_forms_of_a_matrix_and_a_lifetime(command, content):
    found, _ = command("matrix", content, "--json", file="matrix.txt")
    assert found["lambda"] == pytest.approx(1.2274, abs=5e-5)
    assert found["net_reproductive_rate"] == pytest.approx(0.3 * 2 + 0.15 / 0.6 * 5)
    assert found["life_expectancy"] == pytest.approx(1 + 0.3 + 0.15 / 0.6)
    # The mean age of parents, by Euler and Lotka.
    ages = np.arange(3, 200)
    older = (ages * 0.75 * 0.4 ** (ages - 3) / found["lambda"] ** ages).sum()
    assert found["generation_time"] == pytest.approx(2 * 0.6 / found["lambda"] ** 2 + older)


def test_a_matrix_without_fertility_is_questioned(command):
    content = "stage,fry,parr,adult\nfry,0,0,0\nparr,0.2,0.3,0\nadult,0,0.25,0.7"
    found, warnings = command("matrix", content, "--json", file="matrix.csv")
    assert found["lambda"] == pytest.approx(0.7) and "generation_time" not in found
    assert "nothing reproduces" in warnings and "one stage, adult, sets" in warnings


def test_a_corner_that_could_be_either_waits_for_the_user(command, tmp_path):
    content, saved = "0.3,4\n0.5,0.2", tmp_path / "made.toml"
    assert "net_reproductive_rate" not in command("matrix", content, "--json", file="m.csv")[0]
    marks = "--fertility", "1:2", "--adults", "2", "--save", str(saved)
    found, _ = command("matrix", content, "--json", *marks, file="m.csv")
    assert found["net_reproductive_rate"] == pytest.approx(0.5 / 0.7 * 4 / 0.8)
    assert rpa.life_cycle(rpa.load_profile(saved), None).matrix.ravel() == pytest.approx(
        [0.3, 4, 0.5, 0.2]
    )


def test_harm_lowers_a_matrixs_fertility_unless_it_was_counted_before_spawning():
    # Half survive and each leaves one: all of 1.5 is harmed, or only the half.
    after, before = (
        rpa.from_matrix("M", [[1.5]], [[1.0]], [0], post_breeding=post) for post in (True, False)
    )
    assert harmed(State(after), {"survival:adult": 0.2}) == pytest.approx(1.2)
    assert harmed(State(before), {"survival:adult": 0.2}) == pytest.approx(1.4)
