"""Sentences claim only what was counted or tested."""

from datetime import date
from types import SimpleNamespace

import numpy as np

from joe_desktop.analysis.actions.sureness import Job, Sureness
from joe_desktop.analysis.learning.calibration import Strength
from joe_desktop.model import Action, Change, Project, Scenario, Trial, Watershed, replace
from joe_desktop.wording.actions import what_and_when
from joe_desktop.wording.calibration import curve_name
from joe_desktop.wording.scores import predicted_well
from joe_desktop.wording.sureness import depends_sentence, holds_sentence, jobs_note, standing_text
from joe_desktop.wording.trial import design_sentence
from tests.analysis.learning.surveyed import counted


def test_one_watershed_has_and_two_have():
    assert (
        predicted_well(Project(watersheds=(Watershed("a"),)), 1, 3)
        == "1 of 3 watersheds is predicted FSA 3 or better"
    )
    assert (
        predicted_well(Project(watersheds=(Watershed("a"),)), 2, 3)
        == "2 of 3 watersheds are predicted FSA 3 or better"
    )


def test_a_job_is_said_to_hold_only_with_the_groups_that_were_tested():
    alone = Sureness(None, 0, 0, 0, (), ())
    assert jobs_note(alone).endswith("at both ends of each doubtful curve.")
    tested = Sureness(None, 0, 0, 0, (), (SimpleNamespace(name="Group A"),))
    assert jobs_note(tested).endswith("and with the curves of Group A.")


def test_locked_jobs_are_not_counted_as_if_they_had_failed():
    jobs = [Job(None, 0, 10, each, 1, (), ()) for each in ("holds", "close", "locked")]
    said = holds_sentence(Project(), Sureness(None, 0, 0, 0, tuple(jobs), ()))
    assert (
        said
        == "One of the 2 unlocked jobs is good whoever is right about the curves. It costs $10."
    )


def test_a_group_of_stressors_goes_by_their_names():
    assert curve_name(Strength("a", "A", ("f", "g"), members=("Low", "High"))) == "Low / High"


def test_a_trial_is_one_sentence():
    project = counted(np.full((8, 1), 0.5), np.full(8, 0.5))
    ids = tuple(watershed.id for watershed in project.watersheds)
    mend = Action("mend", "Mend", (Change("A", "set", 1),), watersheds=ids[:6])
    project = replace(project, actions=(mend,), scenarios=(Scenario("s", "Mend", ("mend",)),))
    trial = Trial("t", ids[:4], ids[6:], 2030, after=15, scenario="s", predicted=1.23)
    said = design_sentence(project, trial)
    assert said.startswith(
        "A trial of “Mend” in 4 watersheds, with 2 controls, has a chance of only"
    )
    assert said.endswith("of showing its effect.") and said.count(".") == 1


def test_the_doubt_that_the_sentence_blames_is_in_each_of_its_jobs_cells():
    job = Job(None, 0, 10, "depends", 1, ("Anglers",), ("Silt",))
    sure = Sureness(None, 0, 0, 0, (job, job), (SimpleNamespace(name="Anglers"),))
    assert standing_text(job) == "Depends on Silt; not with the curves of Anglers"
    assert depends_sentence(Project(), sure) == (
        "The choice depends most on the curve for Silt and the curves of Anglers: "
        "each puts 2 jobs at stake."
    )


def test_an_action_that_only_halts_a_decline_is_not_said_to_do_nothing():
    guard = Action("guard", "Guard", halts_decline=True, start_year=2)
    assert what_and_when(Project(), guard) == f"halts a decline, from {date.today().year + 2}"
