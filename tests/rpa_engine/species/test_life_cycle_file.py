import csv

import pytest

import rpa_engine as rpa
from joe_desktop.cli.model import main
from rpa_engine.matrices import dynamics
from rpa_engine.matrices.solved import solved_rates
from rpa_engine.matrices.stage_tags import find_targets
from rpa_engine.matrices.states import given_growth_rate, maximum_growth
from rpa_engine.matrices.vital_rates import vital_rates
from rpa_engine.species.profile_file import read_profile
from rpa_engine.species.structure import gains
from tests.rpa_engine.species.life_cycles import ANADROMOUS, RESIDENT, written

REAL = {
    "rainbow": 1.211018,
    "coho": 1.988865,
    "chinook-nanaimo": 1.643515,
    "chinook-nicola": 1.553144,
    "chinook-nine-stages": 0.490598,
    "sockeye": 0.933310,
}


@pytest.fixture
def read(tmp_path):
    def read_written(values, encoding="utf-8"):
        text = values if isinstance(values, str) else written(values)
        (tmp_path / "fish.csv").write_bytes(text.encode(encoding))
        return read_profile(tmp_path / "fish.csv")

    return read_written


def matrix(profile):
    return rpa.life_cycle(profile, None).matrix


@pytest.mark.parametrize(("name", "rate"), REAL.items())
def test_the_real_files_give_cempras_growth_rate_and_can_be_made_stable(cempra, name, rate):
    profile = rpa.load_profile(cempra.parent / "life-cycles" / f"{name}.csv")
    assert given_growth_rate(profile) == pytest.approx(rate, abs=1e-6)
    assert given_growth_rate(rpa.at_growth_rate(profile, 1)) == pytest.approx(1)
    assert rpa.parse_profile(rpa.profile_text(profile)) == profile


def test_a_resident_stays_in_a_stage_for_its_years(read):
    profile, warnings = read(RESIDENT)
    assert matrix(profile).ravel() == pytest.approx([0, 2, 0.4, 1 / 3])
    assert warnings == []
    immortal = read(RESIDENT | {"surv_2": 1, "year_2": 4, "events": 3, "int": 2}).profile
    assert matrix(immortal)[:, 1] == pytest.approx([3, 0.75])


def test_only_the_spawners_of_an_anadromous_fish_are_adults(read):
    profile, warnings = read(ANADROMOUS)
    assert [stage.group for stage in profile.stages] == ["juvenile", "adult"] * 2
    assert matrix(profile)[0] == pytest.approx([0, 10, 0, 40])
    assert matrix(profile)[:, 0] == pytest.approx([0, 0.2, 0.25, 0])
    assert given_growth_rate(profile) == pytest.approx(2)
    assert warnings == []


def test_eps_serves_an_age_that_has_no_eggs_of_its_own(read):
    profile = read(ANADROMOUS | {"eps_3": None, "eps": 2000}).profile
    assert given_growth_rate(profile) == pytest.approx(2)


def test_fish_can_return_in_their_first_year(read):
    # A quarter of 0.025 recruits an egg return at once, and half of those arrive.
    profile = read(ANADROMOUS | {"mat_1": 0.25, "smig_1": 0.5, "eps_1": 80}).profile
    assert matrix(profile)[:2, 0] == pytest.approx([80 * 0.025 * 0.125, 80 * 0.025 * 0.75])


def test_fish_that_never_return_are_reported(read):
    profile, warnings = read(ANADROMOUS | {"mat_3": 0.5})
    assert matrix(profile)[3:, 2] == pytest.approx([0.2, 0.2])
    assert "mat_3 is below 1" in warnings[0]


def test_rows_that_are_not_used_are_named(read):
    extra = {"k": 100, "u_4": 0.9, "cr_3": 2, "year_2": 3, "bh_stage_9": 1, "sruv_1": 0.2}
    profile, (warning,) = read(ANADROMOUS | extra)
    assert [name for name in ANADROMOUS | extra if f" {name} (line" in warning] == list(extra)
    assert warning in profile.assumptions


def test_compensation_ratios_are_gains_by_stage(read):
    profile, warnings = read(RESIDENT | {"cr_E": 1, "cr_0": 3, "cr_1": 2, "cr_2": 4})
    assert gains(profile) == {"young": 3, 0: 2, 1: 2}
    assert "cr_2 is lowered from 4 to 2" in warnings[0]


def test_named_stages_share_the_crowding_and_the_rates_are_the_uncrowded_ones(read):
    switches = {"bh_stage_0": "TRUE", "bh_stage_pb_1": "false", "hs_spawners": 1, "cr_0": 5}
    profile, (warning,) = read(ANADROMOUS | switches)
    assert gains(profile) == pytest.approx(dict.fromkeys(["egg", 1, 3], 6**0.5))  # a life leaves 6
    assert profile.density.hockey_stick == ("Age 2 spawner", "Age 3 spawner")
    assert (given_growth_rate(profile), maximum_growth(profile)) == pytest.approx((2, 2))
    assert "cr_0" in warning
    assert any("follow from the adults' K" in line for line in profile.assumptions)


def test_an_edit_to_uncrowded_rates_moves_the_gains_and_not_another_rate(read):
    profile = read(ANADROMOUS | {"bh_stage_2": 1}).profile
    assert gains(profile) == pytest.approx({0: 6})
    halved = rpa.with_parameter(profile, "mortality.young_survival", 0.05)
    stable = rpa.at_growth_rate(halved, 1)
    (solved,) = solved_rates(halved, stable)
    assert solved[1:] == ("Age 1: survival at capacity", 0.5, pytest.approx(0.5 / 3))
    assert stable.mortality.young_survival == pytest.approx(0.05)
    with pytest.raises(rpa.ProfileError, match="even uncrowded"):
        rpa.with_parameter(profile, "mortality.young_survival", 0.01)


def test_crowding_keeps_the_uncrowded_years_in_a_stage(read):
    values = RESIDENT | {"year_1": 2, "eps": 400}
    crowded = read(values | {"bh_stage_2": 1}).profile
    assert maximum_growth(crowded) == pytest.approx(given_growth_rate(read(values).profile))


def test_rates_that_decline_when_uncrowded_have_no_capacity(read):
    profile, warnings = read(ANADROMOUS | {"eps_2": 25, "eps_3": 31.25, "bh_stage_0": 1})
    assert not profile.density_dependent
    assert "growth rate is 0.500" in warnings[0] and "bh_stage_0" in warnings[1]


def test_where_first_year_survival_cannot_hold_it_the_gains_are_solved(read):
    # A life leaves 0.75 at capacity, and S0 is already at the most that its ratio allows.
    profile = read(RESIDENT | {"S0": 0.5, "eps": 10, "cr_0": 2}).profile
    stable = rpa.at_growth_rate(profile, 1)
    assert stable.density.young == pytest.approx(1.5)
    assert stable.mortality.young_survival == pytest.approx(1 / 1.5)


def test_spawners_of_every_age_crowd_each_other(read):
    stable = rpa.at_growth_rate(read(ANADROMOUS | {"bh_spawners": 1}).profile, 1)
    rates, full = vital_rates(stable), dynamics.pressure(stable, {}, 100.0)
    assert dynamics.next_year(rates, [0, 40, 0, 60], full)[0] == pytest.approx(2800 / 6)


@pytest.mark.parametrize(
    ("change", "solved"),
    [
        ({}, ()),
        ({"S0": 0.9, "SE": 0.05}, ("mortality.egg_survival",)),
        ({"S0": 0.9, "SE": 0.9, "eps": 1}, ("stages.Stage 2.eggs",)),
    ],
)
def test_what_is_solved_leaves_room_to_grow(read, change, solved):
    assert read(RESIDENT | change).profile.trend.solve_for == solved


def test_the_nanaimo_workbooks_run_to_recovery(cempra, tmp_path, capsys):
    adults = tmp_path / "adults.csv"
    adults.write_text("id,reference adults\n1,50000\n2,50000\n3,50000\n", encoding="utf-8")
    files = {
        "--values": cempra / "nanaimo" / "magnitude.xlsx",
        "--species": cempra.parent / "life-cycles" / "chinook-nanaimo.csv",
        "--watersheds": adults,
    }
    options = [str(word) for pair in files.items() for word in pair]
    assert (
        main(["recover", str(cempra / "nanaimo" / "response.xlsx"), *options, "--draws", "0"]) == 0
    )
    out, warnings = capsys.readouterr()
    rows = list(csv.DictReader(out.splitlines()))
    adults = [float(row["final_adults"]) for row in rows]  # the lower reach has the most capacity
    assert 50_000 > adults[0] > max(adults[1:]) > 0
    assert "Fines (egg survival)" in warnings and "Fry_Capacity (egg capacity)" in warnings
    assert "u_6" in warnings


def test_variation_and_catastrophes(read):
    more = {"M.rho": 0.3, "eps_sd": 20, "egg_rho": 0.4, "p.cat": 0}
    profile = read(RESIDENT | more).profile
    spread = profile.variation
    assert (spread.mortality_cv, spread.mortality_correlation) == (0.1, 0.3)
    assert (profile.stages[1].eggs_sd, spread.eggs_correlation) == (20, 0.4)
    assert profile.catastrophes.per_generation == 0


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (written(ANADROMOUS, ";").replace("0.", "0,"), "cp1252"),
        ("Chinook, 2024\n\n" + written(ANADROMOUS, "\t").upper(), "utf-16"),
        (written(dict(reversed(ANADROMOUS.items()))).replace("\n", ",é\r\n"), "mac-roman"),
        (written(ANADROMOUS).replace("0.8", "80%") + "Blank,smig_3,NA\n", "utf-8-sig"),
    ],
)
def test_files_as_spreadsheets_save_them(read, text, encoding):
    assert given_growth_rate(read(text, encoding).profile) == pytest.approx(2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"surv_1": 1.2}, "line 10, surv_1: it must be from 0 to 1, not 1.2"),
        ({"surv_1": 0}, "surv_1: it must be above 0"),
        ({"surv_2": None}, "surv_2: the life cycle needs this row"),
        ({"SE": "high"}, "line 5, SE: 'high' is not a number"),
        ({"Nstage": 2.5}, "Nstage: it must be a whole number"),
        ({"anadromous": "sometimes"}, "anadromous: it must be TRUE or FALSE"),
        ({"eps_3": None}, "eps_3: fish spawn at age 3"),
        ({"mat_2": 0, "mat_3": 0}, "no fish ever spawns"),
        ({"se": 0.4}, "it is 0.5 here, but 0.4 on line 19"),
        ({"bh_stage_0": 1, "hs_stage_0": 1}, "not both"),
        ({"cr_0": 0.5}, "cr_0: it must be from 1"),
    ],
)
def test_bad_input_names_the_row_and_the_cause(read, change, cause):
    with pytest.raises(rpa.ProfileError, match=cause):
        read(ANADROMOUS | change)


@pytest.mark.parametrize(
    ("stage", "parameter", "key"),
    [
        ("egg", "survival", "survival:egg"),
        ("stage_0", "survival", "survival:young"),
        ("stage_0", "capacity", "capacity:egg"),
        ("stage_1", "Survival", "survival:Age 1"),
        ("stage_pb_2", "capacity", "capacity:Age 1"),
        ("stage_pb_2", "survival", "survival:Age 2 at sea"),
        ("stage_b_3", "capacity", "capacity:Age 3 spawner"),
        ("spawners", "capacity", "capacity:adult"),
        ("u", "survival", "survival:adult"),
        ("smig_2", "survival", "survival:Age 2 spawner"),
        ("eps_3", "fecundity", "fecundity:Age 3 spawner"),
        ("stage_7", "survival", None),
        ("stage_1", "capacity", None),
    ],
)
def test_a_workbooks_words_find_their_stage(read, stage, parameter, key):
    profile = read(ANADROMOUS | {"bh_stage_0": 1, "bh_stage_pb_2": 1, "bh_spawners": 1}).profile
    assert find_targets(profile, stage, parameter) == ((key,) if key else ())


FIVE_STAGES = RESIDENT | {"Nstage": 5, "mat_2": 0, "mat_4": 1, "mat_5": 1, "eps": 900}
FIVE_STAGES |= {"surv_3": 0.5, "surv_4": 0.5, "surv_5": 0.5, "year_5": 3, "cr_0": 2, "cr_2": 1.5}


@pytest.mark.parametrize(
    ("tags", "parameter", "named"),
    [
        (["egg", "stage_E", "SE"], "survival", "egg"),
        (["alevin", "stage_0", "S0"], "survival", "young"),
        (["K0", "alevin"], "capacity", "young"),
        (["fry", "stage_1", "S1", "surv_1", " Stage 1 "], "survival", "Stage 1"),
        (["parr", "parr, stage_2"], "survival", "Stage 2"),
        (["K2", "parr"], "capacity", "Stage 2"),
        (["fry_parr", "fry,parr"], "survival", "Stage 1|Stage 2"),
        (["all_juv"], "survival", "Stage 1|Stage 2|Stage 3"),
        (["all", "surv"], "survival", "egg|young|Stage 1|Stage 2|Stage 3|Stage 4|Stage 5"),
        (["adult, stage_4"], "survival", "adult"),
        (["eps_4", "stage_4"], "fecundity", "Stage 4"),
        (["all", "all, eps"], "fecundity", "all"),
    ],
)
def test_cempras_tags_for_a_resident(read, tags, parameter, named):
    profile, keys = read(FIVE_STAGES).profile, [f"{parameter}:{x}" for x in named.split("|")]
    for tag in tags:
        assert list(find_targets(profile, tag, parameter)) == keys


@pytest.mark.parametrize(
    ("tags", "parameter", "named"),
    [
        (["prespawn", "spawners", "smig", "spawn_mig"], "survival", ["adult"]),
        (["u2", "prespawn_2", "spawn_mig_2"], "survival", ["Age 2 spawner"]),
        (["u1"], "survival", []),
        (["parr", "S2"], "survival", ["Age 2 at sea"]),
        (["spawn"], "capacity", ["adult"]),
        (["spawn_2", "B2"], "capacity", ["Age 2 spawner"]),
        (["KE", "K0"], "capacity", ["egg"]),
        (["stage_2", "eps_2"], "fecundity", ["Age 2 spawner"]),
        (["all"], "survival", ["egg", "young", "Age 1", "Age 2 at sea"]),
    ],
)
def test_cempras_tags_for_a_salmon(read, tags, parameter, named):
    profile = read(ANADROMOUS | {"bh_stage_0": 1, "bh_spawners": 1}).profile
    for tag in tags:
        assert list(find_targets(profile, tag, parameter)) == [f"{parameter}:{x}" for x in named]


def test_a_resident_with_eggs_by_stage_takes_their_median(read):
    found = read(RESIDENT | {"eps": None, "eps_1": 10, "eps_2": 80, "eps_3": 900})
    assert matrix(found.profile)[0, 1] == pytest.approx(2)  # 0.025 x 80
    assert "80 eggs, the median of eps_1, eps_2, eps_3" in found.warnings[0]
    assert "not used: eps_2" in read(RESIDENT | {"eps_2": 5}).warnings[0]


def test_a_profile_in_another_encoding_is_never_garbled_in_silence(tmp_path, paper_text):
    path = tmp_path / "fish.toml"
    path.write_bytes(paper_text.replace("Paper fish", "Doré").encode("mac-roman"))
    assert "may be garbled" in read_profile(path).warnings[0]
    with pytest.warns(UnicodeWarning, match="UTF-8"):
        rpa.load_profile(path)


@pytest.mark.parametrize("row", ["bh_stage_0", "bh_stage_1", "hs_stage_pb_2", "bh_spawners"])
@pytest.mark.parametrize("eggs", range(100, 700, 100))
def test_a_first_year_survival_of_1_can_be_crowded_to_stable(read, row, eggs):
    profile, _ = read(ANADROMOUS | {"S0": 1, "eps_2": eggs / 40, "eps_3": 200, row: 1})
    assert given_growth_rate(rpa.at_growth_rate(profile, 1)) == pytest.approx(1)


def test_crowding_that_enough_fish_bypass_is_left_out_by_name(read):
    profile, warnings = read(ANADROMOUS | {"bh_stage_3": 1})  # age 2 alone leaves 2 for 1
    assert profile.density is None
    assert "without meeting bh_stage_3" in warnings[0]


def test_harm_meets_a_resident_before_it_spawns_if_the_oldest_die_of_it(read):
    jacks = RESIDENT | {"mat_1": 0.1, "year_2": 1}
    assert read(jacks | {"surv_2": 0})[0].reproduction.after_survival
    assert not read(jacks)[0].reproduction.after_survival


def test_an_egg_sd_above_the_eggs_is_questioned(read):
    assert any("eps_sd" in line for line in read(RESIDENT | {"eps_sd": 500})[1])


def test_advice_that_rests_on_raised_rates_says_that_the_given_ones_bear_none(read):
    profile, _ = read(RESIDENT | {"eps": 40, "cr_0": 3})
    notes = {t.title: f"{t.rows} {t.note}" for t in rpa.assess(profile, replicates=500).tables()}
    for title in ("Read this first", "Allowable chronic harm"):
        assert "With the rates as given, no harm is allowable" in notes[title]


def test_the_assessment_lists_the_rate_for_average_years_too(read):
    profile, _ = read(RESIDENT | {"M.cv": 0.3})  # stable at 0.4 x 20 S0 = 2/3
    tables = rpa.assess(profile, replicates=500).tables()
    solved = next(one for one in tables if one.title == "Rates that were solved")
    assert solved.rows[0][solved.columns.index("In average years")] == pytest.approx(1 / 12)


def test_a_comma_in_a_number_is_not_taken_for_the_start_of_a_note(read):
    def with_notes(values):
        return written(values).replace("\n", ",\n").replace("Value,", "Value,Notes")

    profile, _ = read(with_notes(ANADROMOUS | {"eps_3": "2,000"}))
    assert given_growth_rate(profile) == pytest.approx(2)
    with pytest.raises(rpa.ProfileError, match="SR: '0,5' is not a number"):
        read(with_notes(ANADROMOUS | {"SR": "0,5"}))
