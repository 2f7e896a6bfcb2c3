"""A row a trial: its design, its prediction and power, and its result once surveys give one."""

import math

from joe_desktop.analysis.learning.trial import Effect, outcome, power, standard_error
from joe_desktop.analysis.learning.trial_design import weaknesses
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import BASELINE, Project
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where, fields_of
from joe_desktop.wording import trial as words
from joe_desktop.wording.translation import tr

NO_EFFECT_YET = Effect(math.nan, math.nan, math.nan)


def has_sheet(project: Project) -> bool:
    return bool(project.trials)


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    """The trials of one scenario; for the baseline, all of them."""
    project = shared.counted
    trials = [trial for trial in project.trials if scenario in (BASELINE, trial.scenario)]
    outcomes = [outcome(project, trial) for trial in trials]
    seen = [each.effect or NO_EFFECT_YET for each in outcomes]
    findings = [each.finding or "" for each in outcomes]
    so_far = [each.predicted if each.effect else math.nan for each in outcomes]
    ahead = (trial for trial, each in zip(trials, outcomes, strict=True) if each.phase == "ahead")
    waits = dict.fromkeys(words.wait_note(project, trial) for trial in ahead)
    field, names = fields_of(trials), words.finding_names()

    def change(key: str, title: str, ratios: list[float]) -> tuple[ResultColumn, ResultColumn]:
        """Programs get a ratio, and people the change in per cent."""
        changes = [ratio - 1 for ratio in ratios]
        return ResultColumn(key, "", ratios, "number"), ResultColumn(
            f"{key}_change", title, changes, "number", spec="+.0%", where=Where.READERS
        )

    def places(key: str, title: str) -> ResultColumn:
        ids = [getattr(trial, key) for trial in trials]
        joined = [",".join(each) for each in ids]
        return ResultColumn(
            key, title, joined, "words", cell=lambda r: words.trial_places(project, ids[r], 100)
        )

    columns = [
        ResultColumn("scenario", tr("Trial of"), [words.trial_name(project, t) for t in trials]),
        places("treated", tr("Treated")),
        places("controls", tr("Controls")),
        field("start", tr("Work starts in"), spec=".0f"),
        field("before", tr("Years before"), "count"),
        field("after", tr("Years after"), "count"),
        field("sites", tr("Sites a year"), "count", where=Where.DETAIL),
        field("sd_year", tr("Years vary by (log SD)"), where=Where.DETAIL),
        field("sd_site", tr("Sites vary by (log SD)"), where=Where.DETAIL),
        field("predicted_on", tr("Predicted on"), "text", where=Where.DETAIL),
        *change("predicted", tr("Predicted change in fish"), [t.predicted for t in trials]),
        ResultColumn("standard_error", "", list(map(standard_error, trials)), "number"),
        ResultColumn("power", tr("Chance of showing it"), list(map(power, trials)), "chance"),
        *change("predicted_so_far", tr("Predicted so far"), so_far),
        *change("observed", tr("Observed change"), [each.ratio for each in seen]),
        *change("observed_low", tr("90 % interval: from"), [each.low for each in seen]),
        *change("observed_high", tr("90 % interval: to"), [each.high for each in seen]),
        ResultColumn(
            "finding",
            tr("Finding"),
            findings,
            cell=lambda r: names[f] if (f := findings[r]) else "",
        ),
    ]
    return ResultTable(
        columns,
        project.settings,
        title=tr("Trial"),
        purpose=tr("How we will know whether the work does what was predicted."),
        findings=[words.trial_sentence(project, trial) for trial in trials],
        note=" ".join([tr("The work starts once the surveys before it are made."), *waits])
        * bool(waits),
        first_keys=(
            "predicted", "standard_error", "power", "observed", "observed_low", "observed_high",
            "finding",
        ),
        notices=tuple(notice for trial in trials for notice in weaknesses(project, trial)),
    )  # fmt: skip
