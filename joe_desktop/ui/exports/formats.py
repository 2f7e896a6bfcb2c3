"""What the export dialog offers, in words for the facilitator."""

from typing import NamedTuple

from joe_desktop.files.exports import TableName
from joe_desktop.model import Audience, Project
from joe_desktop.results.registry import TABLES
from joe_desktop.wording.translation import tr

SURVEY_TABLES = ("surveys", "calibrate", "trial")


class Format(NamedTuple):
    name: str
    suffix: str
    description: str
    label: str = ""
    """Added to the suggested file name."""
    table: TableName = "run"
    cempra: bool = False

    @property
    def one_scenario(self) -> bool:
        return self.cempra or (self.suffix in (".csv", ".gpkg") and not self.from_surveys)

    @property
    def from_surveys(self) -> bool:
        """Such a table is the same whichever scenario is on the screen."""
        return self.table in SURVEY_TABLES

    @property
    def holds_results(self) -> bool:
        return not self.cempra and self.suffix != ".joe"


def formats(project: Project) -> list[Format]:
    summary = tr("A brief for a reader who was not in the room, then every table.")
    report = tr("The two-page brief, the curves, the watersheds and the assumptions.")
    results = tr("A row a watershed: capacity, score and uncertainty.")
    recovery = tr("A row a watershed: viable population, risk and years to recovery.")
    sets = tr("A row for each watershed and set of actions.")
    basin = tr("A row for each parent HUC and for the whole basin: its chance of being lost.")
    plan = tr("A row a watershed: the actions that give the most for the budget.")
    surveys = tr("A row a surveyed watershed: its recent mean and its trend.")
    test = tr("A row a stressor: how strongly the surveys suggest that it acts.")
    trial = tr("A row a trial: its prediction, its chance of showing that, and its result.")
    layer = tr("The results on the watersheds' outlines, for a GIS.")
    pair = tr("Two workbooks, of curves and of values, that CEMPRA can open.")
    copy = tr("A copy of the project that holds only what this audience may see.")
    offered = [
        Format(tr("Excel summary"), ".xlsx", summary),
        Format(tr("PDF report"), ".pdf", report),
        Format(tr("Results table (CSV)"), ".csv", results, tr("results")),
        Format(tr("Recovery table (CSV)"), ".csv", recovery, tr("recovery"), "recover"),
        Format(tr("Combinations of actions (CSV)"), ".csv", sets, tr("actions"), "combinations"),
        Format(tr("Basin table (CSV)"), ".csv", basin, tr("basin"), "basin"),
        Format(tr("Plan for the budget (CSV)"), ".csv", plan, tr("plan"), "plan"),
        Format(tr("Surveys and trends (CSV)"), ".csv", surveys, tr("surveys"), "surveys"),
        Format(tr("Test of the curves (CSV)"), ".csv", test, tr("test"), "calibrate"),
        Format(tr("Trials (CSV)"), ".csv", trial, tr("trials"), "trial"),
        Format(tr("Map layer (GeoPackage)"), ".gpkg", layer),
        Format(tr("CEMPRA workbooks"), ".xlsx", pair, cempra=True),
        Format(tr("Copy of the project"), ".joe", copy),
    ]
    possible = {"run": True, "recover": project.profile, "combinations": project.actions}
    possible |= {"basin": project.profile, "plan": project.actions}
    for table in SURVEY_TABLES:
        has_sheet = TABLES[table].has_sheet
        possible[table] = has_sheet and has_sheet(project)
    return [each for each in offered if possible[each.table]]


def audiences() -> dict[Audience, tuple[str, str]]:
    return {
        "public": (
            tr("The public"),
            tr("They get nothing that is marked Team only or Community only."),
        ),
        "team": (
            tr("The recovery team"),
            tr("They get nothing that is marked Community only."),
        ),
        "community": (tr("The community"), tr("They get everything.")),
    }
