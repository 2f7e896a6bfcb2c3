"""A row a factor of the product: its strength, as the surveys have it."""

import math

from joe_desktop.analysis.learning.calibration import (
    FEWEST_SURVEYED,
    Calibration,
    Strength,
    calibrate,
)
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording import calibration as words
from joe_desktop.wording.translation import tr


def shareable_calibration(shared: SharedProject) -> Calibration | None:
    """None if a withheld curve is in the product. Withheld counts are simply not in it."""
    withheld = any(factor.kind == "withheld" for factor in shared.estimate().factors)
    return None if withheld else calibrate(shared.counted)


def has_sheet(project: Project) -> bool:
    return calibrate(project).surveyed >= FEWEST_SURVEYED


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    """Surveys are of things as they are, so the scenario makes no difference."""
    found = shareable_calibration(shared)
    withheld = Strength("", tr("(withheld)"), ())
    strengths, fit = (found.strengths, found.fit) if found else ((withheld,), None)
    errors = (fit.error_flat, fit.error_drawn, fit.error_fitted) if fit else (math.nan,) * 3
    on_every_row = {
        "watersheds": found.watersheds if found else 0,
        **dict(zip(("error_flat", "error_drawn", "error_fitted"), errors, strict=True)),
        "common_factor": math.exp(fit.common_factor) if fit else math.nan,
    }
    columns = [
        ResultColumn(
            "stressor",
            tr("Stressor"),
            [each.name for each in strengths],
            cell=lambda row: words.curve_name(strengths[row]),
        ),
        *(
            ResultColumn(key, title, [getattr(s, field) for s in strengths], "number", spec=".2f")
            for key, title, field in (
                ("strength", tr("Times the harm that we drew"), "mean"),
                ("strength_low", tr("95 % interval: from"), "low"),
                ("strength_high", tr("95 % interval: to"), "high"),
            )
        ),
        ResultColumn(
            "finding",
            tr("Finding"),
            [each.finding if found else "" for each in strengths],
            cell=lambda row: words.finding_name(strengths[row]) if found else "",
        ),
        *(
            ResultColumn(key, "", [value] * len(strengths), "number", where=Where.CSV)
            for key, value in on_every_row.items()
        ),
    ]
    findings = [words.withheld_test()]
    if found:
        findings = [words.calibration_sentence(found), *words.calibration_details(found)]
        findings += [words.misses_sentence(found.watersheds, fit)] if fit else []
    return ResultTable(
        columns,
        shared.project.settings,
        title=tr("Test of the curves"),
        purpose=tr("Do the surveys agree with our curves?"),
        findings=findings,
        note=words.association_only(),
        notices=found.notices if found else (Notice("test_withheld"),),
    )
