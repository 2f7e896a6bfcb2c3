"""What the import preview calls things."""

from joe_desktop.files.imports.sources import Kind
from joe_desktop.files.imports.surveys.columns import DETAILS
from joe_desktop.files.imports.tables.titles import ASPECTS, IGNORE, VALUES, VALUES_SD
from joe_desktop.model.watershed import METRICS
from joe_desktop.wording.translation import tr


def kind_name(kind: Kind | None) -> str:
    return {
        "response": tr("Stressor-response curves"),
        "curves": tr("Published curves"),
        "species": tr("Species"),
        "values": tr("Stressor values"),
        "watersheds": tr("Watersheds"),
        "boundaries": tr("Map"),
        "landmarks": tr("Rivers and places"),
        "scenarios": tr("Scenarios"),
        "surveys": tr("Surveys over the years"),
        "actions": tr("Actions and costs"),
        None: tr("Not readable"),
    }[kind]


def first_roles() -> dict[str, str]:
    return {IGNORE: tr("Not used"), "id": tr("Watershed id"), "name": tr("Watershed name")}


def long_roles() -> dict[str, str]:
    return {
        "stressor": tr("Stressor"),
        "mean": tr("Value"),
        "sd": tr("SD"),
        "part": tr("Part or group"),
        "distribution": tr("Distribution"),
        "low": tr("Lower limit"),
        "high": tr("Upper limit"),
        "comment": tr("Comment"),
        "comment_sharing": tr("Who may see the comment"),
        "units": tr("Units"),
    }


def scenario_roles() -> dict[str, str]:
    return {
        "scenario": tr("Scenario"),
        "metric": tr("What is multiplied"),
        "multiplier": tr("Multiplier"),
    }


def survey_roles() -> dict[str, str]:
    others = watershed_roles()
    return {
        "year": tr("Year"),
        "site": tr("Site"),
        "survey_adults": tr("Fish: all the adults"),
        "survey_adults_per_ha": tr("Fish: adults a hectare"),
        "survey_catch_rate": tr("Fish: catch rate or index"),
        **{role: others[role] for role in ("count_sharing", *DETAILS)},
    }


def wide_roles() -> dict[str, str]:
    return {VALUES: tr("New stressor"), VALUES_SD: tr("SD of values")}


def watershed_roles() -> dict[str, str]:
    metrics = (tr("Adults"), tr("Immature"), tr("Historic"))
    aspects = (tr("score"), tr("comment"), tr("quality"), tr("quantity"), tr("timeliness"))
    return {
        "habitat_ha": tr("Habitat (ha)"),
        "adults_per_ha": tr("Adults per ha"),
        "immature_per_ha": tr("Immature per ha"),
        "historic_per_ha": tr("Historic per ha"),
        "current_adults": tr("Current adults"),
        "reference_adults": tr("Reference adults"),
        "stocked_adults": tr("Stocked adults"),
        "objective": tr("Objective"),
        "stocking_years": tr("Years of stocking"),
        "reference_catch_rate": tr("Reference catch rate"),
        "trend": tr("Trend (% a year)"),
        "rebounding": tr("Rebounding (yes or no)"),
        "rebounding_reason": tr("Why it is rebounding"),
        "parent": tr("Parent HUC"),
        "downstream": tr("Drains into"),
        "count_sharing": tr("Who may see the counts"),
        "passability": tr("Passability"),
        **{
            f"{metric}_{aspect}": f"{metric_name}: {aspect_name}"
            for metric, metric_name in zip(METRICS, metrics, strict=True)
            for aspect, aspect_name in zip(ASPECTS, aspects, strict=True)
        },
    }
