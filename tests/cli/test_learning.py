"""`calibrate` and `trial`: the commands, their Python functions and their sheets."""

import io

import openpyxl
import pandas as pd
import pytest

import joe_desktop
from joe_desktop.analysis.curves.powers import suggested_curve
from joe_desktop.cli import main
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Trial, View, edits, replace
from tests.analysis.builders import action, taking
from tests.analysis.learning.surveyed import catches, with_strengths
from tests.files.exports.reading import words_of

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
DESIGN = ("--treated", "w0", "--controls", "w1,w2, w3", "--start", "2003")


def workshop(after=(40, 11, 10, 9), **fields):
    base = taking(with_strengths([2, 1], noise=0.1), action("mend", ("A", "restore")))
    surveyed = (
        replace(watershed, surveys=catches(2000, [10] * 3 + [value] * 5))
        for watershed, value in zip(base.watersheds, after, strict=False)
    )
    return edits.with_settings(replace(edits.put_watersheds(base, surveyed), **fields), draws=0)


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, project, *options):
        save_project(project, path := tmp_path / "workshop.joe")
        status = main([name, str(path), *map(str, options)])
        out, err = capsys.readouterr()
        return (pd.read_csv(io.StringIO(out)) if out else status), err

    return command


def test_calibrate(run):
    frame, _ = run("calibrate", workshop())
    assert " ".join(frame.columns[:9]) == (
        "stressor strength strength_low strength_high finding watersheds error_flat error_drawn "
        "error_fitted"
    )
    assert list(frame["finding"]) == ["harsher", "as_drawn"]
    assert list(frame["strength"]) == pytest.approx([2, 1], abs=0.1)
    assert list(joe_desktop.calibrate(workshop())["strength"]) == pytest.approx(frame["strength"])


def test_too_few_surveys_give_no_strengths_and_say_why(run):
    frame, said = run("calibrate", with_strengths([2], count=7))
    assert frame["strength"].isna().all() and list(frame["finding"]) == ["untested"]
    assert "eight surveyed watersheds" in said


def test_trial(run):
    frame, _ = run("trial", workshop(after=()), *DESIGN, "--effect", 2)
    (row,) = frame.itertuples()
    assert (row.predicted, row.standard_error, row.power) == pytest.approx(
        (2, 0.514, 0.239), abs=1e-3
    )
    assert frame[["observed", "finding"]].isna().all(axis=None)
    (row,) = run("trial", workshop(), *DESIGN, "--effect", 4)[0].itertuples()
    assert (row.observed, row.finding) == (pytest.approx(4 / 0.99 ** (1 / 3)), "as_predicted")
    same = joe_desktop.trial(workshop(), ["w0"], ["w1", "w2", "w3"], 2003, effect=4)
    assert same["observed_low"][0] == pytest.approx(row.observed_low)


def test_a_trial_is_saved_with_its_scenarios_prediction(run, tmp_path):
    project, out = workshop(), tmp_path / "out.joe"
    run("trial", project, *DESIGN, "--scenario", "plan", "--out", out)
    (trial,) = open_project(out).trials
    assert trial.predicted == pytest.approx(1 / project.stressors[0].doses["w0"].mean)
    assert run("trial", open_project(out))[0]["predicted_on"][0] == trial.predicted_on != ""
    assert list(run("trial", open_project(out), *DESIGN, "--effect", 3)[0]["predicted"]) == [3]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (DESIGN[:4], "--start YEAR"),
        ((*DESIGN, "--controls", "w1"), "at least three watersheds"),
        ((*DESIGN, "--controls", "w0,w1"), "only once"),
        ((*DESIGN, "--treated", "nowhere"), "no watershed with the id nowhere"),
        ((*DESIGN, "--effect", "0"), "above zero"),
        ((*DESIGN, "--effect", "nan"), "above zero"),
        ((*DESIGN, "--before", "0"), "years before"),
        ((*DESIGN, "--sd-year", "-1"), "between years"),
    ],
)
def test_a_trial_that_cannot_be_run_says_why(run, options, cause):
    status, said = run("trial", workshop(), *options)
    assert status == 2 and cause in said


def summary(project, path, audience):
    joe_desktop.export(project, path, audience=audience)
    return {sheet.title: words_of(sheet) for sheet in openpyxl.load_workbook(path)}


def open_trial():
    return Trial("t", ("w0",), ("w1", "w2", "w3"), 2003, 4, "2002-05-01", "plan", sharing="open")


def test_the_summary_has_both_sheets(tmp_path):
    sheets = summary(workshop(trials=(open_trial(),)), tmp_path / "out.xlsx", "public")
    assert "A does about twice the harm" in sheets["Test of the curves"]
    assert "“Plan” did what was predicted" in sheets["Trial"] and "2002-05-01" in sheets["Trial"]


def test_a_withheld_curve_takes_the_test_and_the_trial_with_it(tmp_path):
    project = workshop(trials=(open_trial(),))
    project = edits.put_stressor(project, replace(project.stressors[0], sharing="team"))
    with pytest.warns(UserWarning, match="The test of the curves is withheld"):
        frame = joe_desktop.calibrate(project, audience="public")
    assert list(frame["stressor"]) == ["(withheld)"]
    assert frame[["strength", "error_fitted"]].isna().all(axis=None)
    assert joe_desktop.trial(project, audience="public").empty
    sheets = summary(project, tmp_path / "out.xlsx", "public")
    assert "Trial" not in sheets and "the harm that we drew" not in " ".join(sheets.values())


def test_a_withheld_count_makes_no_difference_to_the_test_and_takes_the_trial_with_it():
    def restricted(adults):
        project = workshop(trials=(open_trial(),))
        closed = replace(project.watersheds[1], count_sharing="team", current_adults=adults)
        return edits.put_watersheds(project, [closed])

    one, other = (joe_desktop.calibrate(restricted(n), audience="public") for n in (5, 9_000))
    assert one.equals(other) and set(one["watersheds"]) == {59}
    assert not joe_desktop.calibrate(restricted(5)).equals(joe_desktop.calibrate(restricted(9_000)))
    assert joe_desktop.trial(restricted(5), audience="public").empty
    with pytest.raises(joe_desktop.InputError, match="may not see"):
        joe_desktop.trial(restricted(5), "w0", "w1,w2", 2003, effect=2, audience="public")
    without = edits.remove_watersheds(restricted(5), ["w1"])
    assert joe_desktop.trial(without, audience="public").empty


@pytest.mark.parametrize(("strength", "disputed"), [(1, True), (3, False)])
def test_a_view_from_the_surveys_is_no_group_that_disagrees(tmp_path, strength, disputed):
    project = workshop()
    first = project.stressors[0]
    view = View("Other", replace(suggested_curve(first, 3), strength=strength), "open")
    project = edits.put_stressor(project, replace(first, views=(view,)))
    said = summary(project, tmp_path / "out.xlsx", "public")["Curves"]
    assert ("views give different FSA scores" in said) == disputed
