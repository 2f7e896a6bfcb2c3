"""Files that people already have must open for ever, and mean what they meant."""

import json
import zipfile
from pathlib import Path

import pytest
from msgspec import Struct, structs

from joe_desktop.files.project_file import FORMAT, open_project, save_project
from joe_desktop.files.sources import load_source

SAMPLES = Path(__file__).with_name("formats")
NEWEST = SAMPLES / f"format-{FORMAT}.joe"


def test_format_1_holds_its_values():
    project = open_project(SAMPLES / "format-1.joe")
    assert project.workshop.title == "Rivière ᓰᐱ 🐟"
    assert project.withheld == 2

    upper = project.watersheds[0]
    assert (upper.id, upper.name, upper.habitat_ha, upper.objective) == ("007", "Upper", 12.5, 4)
    assert (upper.adult.score, upper.adult.quantity, upper.adult.timeliness) == (2, 3, "n/a")

    silt, deaths = project.stressors
    point, dose = silt.curve.points[0], silt.doses["007"]
    assert (silt.name, silt.category, silt.sharing) == ("Sédiment", "natural", "community")
    assert (silt.curve.shape, silt.curve.scale) == ("step", "log")
    assert (silt.pooled, silt.enabled, silt.population_only) == (True, False, True)
    assert (point.dose, point.mean, point.sd, point.low, point.high) == (1, 0.9, 0.05, 0.6, 0.95)
    assert (dose.mean, dose.sd, dose.low, dose.high) == (2.5, 0.5, 1, 9)
    assert (dose.distribution, dose.comment) == ("lognormal", "=1+1")
    assert (silt.views[0].name, silt.views[0].sharing) == ("Group 1", "team")
    assert (silt.evidence[0].kind, silt.evidence[0].sharing) == ("literature", "team")
    assert (silt.levels[0].dose, silt.observations[0].density) == (4, 31.5)
    assert (silt.pulse.every, silt.pulse.years, silt.acts_on.rate) == (5, (2, 3), "survival")
    assert (deaths.combine, deaths.parts[0].doses["007"].mean) == ("mortality", 0.12)

    assert (project.groups[0].kind, project.groups[0].members) == ("minimum", ("silt", "deaths"))
    assert (project.surfaces[0].mean, project.surfaces[0].replaces) == (((0.8,), (0.4,)), False)

    action, scenario = project.actions[0], project.scenarios[0]
    change = action.changes[0]
    assert (action.watersheds, action.cost, action.start_year) == (("007",), 1500, 3)
    assert (change.operation, change.amount, change.column) == ("multiply", 0.5, "sd")
    assert scenario.actions == ("roads",)
    assert scenario.replacements[0].doses["silt"]["007"].mean == 6

    assert (project.profile.threshold, project.profile.stages[0].survival) == (20, 0.6)
    assert (project.boundaries.crs, project.boundaries.geographic) == ("EPSG:4326", True)
    assert json.loads(project.boundaries.geometries["008"])["coordinates"][1] == [-117.5, 53.5]

    settings = project.settings
    assert (settings.draws, settings.seed, settings.default_cv) == (500, 9223372036854775807, 0.25)
    assert settings.thresholds == (0.1, 0.4, 0.6, 0.9)
    assert (settings.recovery.risk, settings.recovery.years) == (0.05, 60)
    assert settings.status.immature_thresholds == (5, 6, 7, 8)
    assert settings.dynamic.growth_rate == 0.35


def test_what_format_1_leaves_out_keeps_its_meaning():
    project = open_project(SAMPLES / "format-1.joe")
    dose, bare = project.stressors[0].doses["008"], project.profiles[1]
    assert (dose.sd, dose.distribution, dose.low, dose.high) == (0, "normal", None, None)
    assert (project.watersheds[1].objective, project.watersheds[1].adult.score) == (None, None)
    assert (bare.threshold, bare.density, bare.mortality.egg_survival) == (50, None, 1)
    assert (bare.reproduction.female_share, bare.reproduction.spawning_interval) == (0.5, 1)
    assert (bare.catastrophes.per_generation, bare.catastrophes.annual) == (0.15, "compound")


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def at(item, path):
    for key in path:
        item = getattr(item, key) if isinstance(item, Struct) else item[key]
    return item


def test_format_1_opens_whole():
    """Every figure and word in the file is in the opened project, at the same place."""
    with zipfile.ZipFile(SAMPLES / "format-1.joe") as stored:
        held = dict(leaves(json.loads(stored.read("project.json"))))
    del held["boundaries",]  # They have a file of their own, which the first test reads.
    project = open_project(SAMPLES / "format-1.joe")
    assert len(held) > 200
    assert {path: at(project, path) for path in held} == held


def test_format_2_holds_what_it_added():
    project = open_project(SAMPLES / "format-2.joe")
    upper, settings = project.watersheds[0], project.settings
    assert (upper.downstream, upper.passability, upper.count_sharing) == ("008", 0.25, "team")
    assert project.workshop.decisions[0].who == "The road owner"
    assert project.workshop.answers[0].sharing == "open"
    assert project.stressors[0].views[1].from_view == "Group 1"
    assert project.stressors[0].doses["007"].comment_sharing == "community"
    assert project.actions[0].passages[0].passability == 0.9
    assert project.scenarios[0].only_in == {"roads": ("007",)}
    assert project.landmarks[0].name == "Made-up River"
    assert (settings.basin.movement, settings.basin.correlation) == (0.05, 0.3)
    assert (settings.plan.budget, settings.recovery.bounce_back) == (2_500, (0.2, 0.6))
    assert project.profile.stages[0].links[0].share == 0.4
    assert project.profile.published_harm[0].harm == 0.13


def test_format_3_holds_what_it_added():
    project = open_project(SAMPLES / "format-3.joe")
    upper, action, recovery = project.watersheds[0], project.actions[0], project.settings.recovery
    assert [(each.year, each.value) for each in upper.surveys.records][:2] == [
        (2019, 4.5),
        (2020, 0),
    ]
    assert (upper.trend, upper.rebounding_reason) == (-2.5, "The fishery closed")
    assert (action.cost_per_ha, action.own_costs, action.halts_decline) == (
        40,
        {"007": 2_500},
        True,
    )
    stocking = project.scenarios[0].stocking["008"]
    assert (stocking.adults, stocking.years) == (200, 3)
    assert (recovery.trend, recovery.doubt) == (-1, 0.4)
    assert (project.trials[0].controls, project.trials[0].predicted) == (("008", "009"), 1.8)
    assert (project.retired_ids, project.retired_watersheds) == (("gone",), ("006",))
    assert project.stressors[0].views[0].reason == "Seen after floods"
    assert project.workshop.decisions[0].due == "May 2027"


def test_saving_the_newest_sample_writes_what_it_held(tmp_path):
    save_project(open_project(NEWEST), tmp_path / "again.joe")
    with zipfile.ZipFile(NEWEST) as stored, zipfile.ZipFile(tmp_path / "again.joe") as again:
        for name in ("project.json", "boundaries.geojson"):
            assert json.loads(again.read(name)) == json.loads(stored.read(name))


def note_fields(value, used):
    """For each field met, whether it is ever other than its default."""
    if isinstance(value, Struct):
        for field in structs.fields(value):
            held, key = getattr(value, field.name), f"{type(value).__name__}.{field.name}"
            used[key] = used.get(key) or held not in (field.default, {})
            note_fields(held, used)
    elif isinstance(value, tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            note_fields(item, used)


def test_the_newest_sample_uses_every_field():
    """If this fails the model has changed: see "Changing the format" in docs/project-files.md."""
    used = {}
    note_fields(open_project(NEWEST), used)
    assert [name for name, is_used in used.items() if not is_used] == []


@pytest.mark.parametrize("format_", [1, 2])
def test_an_earlier_project_says_that_its_figures_changed_until_it_is_saved(format_, tmp_path):
    project, warnings = load_source(SAMPLES / f"format-{format_}.joe")
    assert sum("earlier version" in warning for warning in warnings) == 1
    save_project(project, tmp_path / "again.joe")
    assert load_source(tmp_path / "again.joe") == (project, [])


def test_format_2_opens_whole():
    with zipfile.ZipFile(SAMPLES / "format-2.joe") as stored:
        held = dict(leaves(json.loads(stored.read("project.json"))))
    del held["boundaries",]
    project = open_project(SAMPLES / "format-2.joe")
    assert len(held) > 300
    assert {path: at(project, path) for path in held} == held
