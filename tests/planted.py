"""A project with a marked word in every text field of the model, for the leak tests.

Fields are found by reflection, so a new one fails here until it is known who may see it.
"""

import json
import re
from functools import cache

from msgspec import Struct, inspect, structs

import rpa_engine
from joe_desktop import model
from joe_desktop.model import Curve, Dose, Point, edits, replace
from joe_desktop.model.settings import AssessmentSettings, PlanSettings, RecoverySettings

LEVELS = ("open", "team", "community")
SEES = {"public": LEVELS[:1], "team": LEVELS[:2], "community": LEVELS}

REFERENCES = {
    "Action.watersheds", "AssessmentSettings.harms", "Boundaries.crs", "Boundaries.geometries",
    "Change.target", "Group.members", "Landmark.geometry", "Passage.watershed",
    "PlanSettings.locked_in", "PlanSettings.locked_out", "Project.species", "Scenario.actions",
    "Scenario.only_in", "Stressor.checks", "Stressor.from_view", "Surface.column_stressor",
    "Surface.row_stressor", "Threat.stressor", "View.from_view", "VitalRate.group",
    "Watershed.downstream", "Watershed.parent", "Action.own_costs", "PlanSettings.start",
    "PlanSettings.locked_where_falling",
    "Project.retired_ids", "Project.retired_watersheds",
    "Trial.controls", "Trial.scenario", "Trial.treated",
}  # fmt: skip
"""With every `id`: these hold keys and figures, and no words of anyone's."""
ALWAYS_OPEN = {
    "Group.name", "Landmark.name", "Part.name", "Settings.cost_units", "Stressor.name",
    "Stressor.units", "Stressor.workbook_category", "Watershed.name", "Workshop.date",
    "Workshop.place", "Workshop.provenance", "Workshop.species", "Workshop.title",
}  # fmt: skip
"""The manual and the export dialog must say that these remain."""
MARKED_BY = {
    "Dose": "comment_sharing", "Watershed": "count_sharing", "Workshop": "local_name_sharing",
}  # fmt: skip


def text_fields(struct=model.Project):
    """`Class.field` for every field that can hold words. A species profile is open as a whole."""
    found = set()
    for field in inspect.type_info(struct).fields:
        for leaf in _leaves(field.type):
            if isinstance(leaf, inspect.StrType) and field.name != "id":
                found.add(f"{struct.__name__}.{field.name}")
            elif isinstance(leaf, inspect.StructType) and leaf.cls is not rpa_engine.Profile:
                found |= text_fields(leaf.cls)
    return found - REFERENCES


def _leaves(info):
    inner = [*getattr(info, "types", ()), *getattr(info, "item_types", ())]
    inner += [getattr(info, name) for name in ("item_type", "value_type") if hasattr(info, name)]
    return [leaf for each in inner for leaf in _leaves(each)] if inner else [info]


def word(level, field):
    return f"zq{level[0]}{re.sub('[._]', '', field).lower()}"


def words_in(text, levels):
    """The marked words of these levels, also where they are cut short."""
    initials = "".join(level[0] for level in levels)
    return sorted(set(re.findall(f"zq[{initials}][a-z]{{3,}}", text.lower()))) if levels else []


def closed_to(audience):
    return tuple(level for level in LEVELS if level not in SEES[audience])


@cache
def planted(other=(), species=True):
    """The project. Everything of the `other` levels is different, but no total is.

    So whatever differs between the two, for an audience that may see none of those, is a leak.
    """
    project = _Planter(other).plant(_bare(other), None)
    said = [model.Answer(word(x, "Workshop.values") + "b" * (x in other), x) for x in LEVELS]
    project = replace(project, workshop=project.workshop.with_answers(said))
    stressors = (
        replace(s, from_view=s.views[0].name) if s.id.startswith("adopted") else s
        for s in project.stressors
    )
    project = replace(project, stressors=tuple(stressors))
    if species:
        return edits.use_species(project, rpa_engine.load_profile("athabasca-rainbow"))
    return project


class _Planter:
    def __init__(self, other):
        self.other, self.count, self.fields = other, 0, text_fields()

    def plant(self, value, level):
        if isinstance(value, tuple):
            return tuple(self.plant(item, level) for item in value)
        if isinstance(value, dict):
            return {key: self.plant(item, level) for key, item in value.items()}
        if not isinstance(value, Struct):
            return value
        kind = type(value).__name__
        own = getattr(value, MARKED_BY.get(kind, "sharing"), None)
        # Each item's id ends in the level that it should be found to have.
        own = next((x for x in LEVELS if getattr(value, "id", "").endswith(f"-{x}")), own)
        if own:
            # Evidence and views go with their curve. Comments stay with their values.
            follows = level if kind in ("Evidence", "View") else own
            level = max(own, follows, key=LEVELS.index)
        changes = {}
        for name, held in structs.asdict(value).items():
            field = f"{kind}.{name}"
            if field in self.fields and isinstance(held, str):
                assert level or field in ALWAYS_OPEN, f"Who may see {field}?"
                shown_to = "open" if field in ALWAYS_OPEN else level
                if field == "Watershed.rebounding_reason":  # The room's own words are never open.
                    shown_to = max(level, "team", key=LEVELS.index)
                changes[name] = self.word(shown_to, field)
            else:
                changes[name] = self.plant(held, level)
        return replace(value, **changes)

    def word(self, level, field):
        self.count += 1
        return f"{word(level, field)}{self.count}{'b' * (level in self.other)}"


def _curve(at_ten, other, sd=0.0):
    """Every value is 10, so the rest of the curve may differ and change no total."""
    first, last = (Point(2, 0.95), Point(77, 0.1)) if other else (Point(0, 1), Point(41, 0))
    return Curve((first, Point(10, at_ten, sd), last))


def _knowledge(level, other, values):
    """Three stressors. Restricted ones leave 0.75 and 0.5, in either order, and 0.875."""
    own, adopted = (0.5, 0.75) if other else (0.75, 0.5)
    if level == "open":
        own = adopted = 0.875
    nudged = model.View("", _curve(adopted - 0.01, other), level)
    pool = (
        model.View("", _curve(0.875, other), level),
        model.View("", _curve(0.875, False, 0.1), "open"),
    )
    return (
        model.Stressor(
            f"own-{level}", "own" + level, _curve(own, other), doses=values, sharing=level,
            levels=(model.Level("level", 3 + other),),
            observations=(model.Observation(5 + other, 4),),
            evidence=(model.Evidence("data", "open"),),
        ),
        model.Stressor(
            f"adopted-{level}", "adopted" + level, _curve(adopted, other), "invasive",
            parts=(model.Part(f"part{level}", "", values),), views=(nudged,),
        ),
        model.Stressor(f"pool-{level}", "pool" + level, doses=values, views=pool, pooled=True),
    )  # fmt: skip


def _surveys(other):
    """A rise; or a fall, which ends in a zero and has years of its own."""
    years = enumerate((64, 33, 15, 8, 4, 0) if other else (3, 5, 9, 17, 33, 60), 2010 + other)
    records = tuple(model.SurveyRecord(year, value) for year, value in years)
    return model.Surveys("catch_rate", records, trend_years=(2011, 2016) if other else None)


def _watershed(number, level, other):
    return model.Watershed(
        f"05990{number}", habitat_ha=100, reference_adults=900_000, count_sharing=level,
        current_adults=0 if other else 4_321 * number, immature_per_ha=7 + 50 * other,
        stocked_adults=other * 500, adult=model.Rating(quality=2 + other),
        historic=model.Rating(4 - other), downstream="059901" * (number > 1),
        surveys=_surveys(other),
    )  # fmt: skip


def _bare(other):
    places = [_watershed(n, x, x in other) for n, x in enumerate(LEVELS, 1)]
    values = {w.id: Dose(10, comment_sharing=w.count_sharing) for w in places}
    silt = model.Stressor(
        "silt", "Silt", Curve((Point(0, 1), Point(50, 0.5, 0.1), Point(100, 0))), "harvest",
        doses=values,
        evidence=tuple(model.Evidence("indigenous" if x in other else "local", x) for x in LEVELS),
        views=tuple(model.View("", _curve(0.3, x in other), x) for x in LEVELS),
    )  # fmt: skip
    flat = [model.Stressor(key, key, _curve(1, False), "natural", doses=values) for key in "ab"]

    def surface(level):
        grids = [((at, at), (at, 0.4 if level in other and at == 1 else at)) for at in (1, 0, 0, 1)]
        doses = (10, 20 + (level in other))
        return model.Surface(f"s-{level}", "", "a", "b", doses, doses, *grids, False, sharing=level)

    def action(key, target):
        return model.Action(key, key, (model.Change(target, "restore"),), cost=100)

    def scenario(level):
        table = model.Replacement(
            "", {f"pool-{level}": {"059901": Dose(20, comment_sharing=level)}}
        )
        return model.Scenario(f"if-{level}", level, (f"mend-{level}",), (table,))

    def square(x):
        ring = [[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]
        return json.dumps({"type": "Polygon", "coordinates": [ring]})

    return model.Project(
        workshop=model.Workshop(
            local_name_sharing="community",
            threats=tuple(model.Threat("", "silt" * (x not in other), x) for x in LEVELS),
            decisions=tuple(model.Decision("", sharing=x) for x in LEVELS),
        ),
        watersheds=tuple(places),
        stressors=(silt, *flat, *(s for x in LEVELS for s in _knowledge(x, x in other, values))),
        groups=(model.Group("group", "", "maximum", ("a", "b")),),
        surfaces=tuple(map(surface, LEVELS)),
        actions=tuple(action(f"mend-{x}", f"own-{x}") for x in LEVELS),
        scenarios=tuple(map(scenario, LEVELS)),
        # It is marked open, but the last control's counts are the community's.
        trials=(
            model.Trial(
                "trial-community", (places[0].id,), (places[1].id, places[2].id), 2020,
                2 + ("community" in other), scenario="if-open", sharing="open",
            ),
        ),
        boundaries=model.Boundaries(
            {w.id: square(x) for x, w in enumerate(places)}, "EPSG:4326", True
        ),
        landmarks=(model.Landmark("", '{"type":"Point","coordinates":[0.5,0.2]}'),),
        settings=model.Settings(
            draws=100,
            recovery=RecoverySettings(years=30, replicates=50),
            plan=PlanSettings(budget=500),
            assessment=AssessmentSettings(
                counts=((2000, 50), (2001, 60), (2002, 70 + 9 * bool(other)))
            ),
        ),
    )  # fmt: skip


@cache
def planted_surveys(other=(), curves="open"):
    """Eleven surveyed watersheds and a trial of each level: enough to test the curves.

    The last two have restricted counts. If the two curves are of an `other` level, their responses
    change places, which changes no total.
    """
    levels = ("open",) * 9 + LEVELS[1:]

    def watershed(row, level):
        counts = [(40 + 9 * row + year * (row + 1) % 7) * 10 for year in range(8)]
        counts = [900, 500, 300, 90, 40, 20, 9, 0] if level in other else counts
        records = tuple(model.SurveyRecord(year, n) for year, n in enumerate(counts, 2015))
        return model.Watershed(
            f"w{row}", word("open", "Watershed.name") + str(row), reference_adults=2_000,
            count_sharing=level, surveys=model.Surveys("adults", records),
        )  # fmt: skip

    doses = {f"w{row}": Dose(10 - row) for row in range(len(levels))}
    lines = [Curve((Point(0, 1), Point(10, end))) for end in (0.2, 0.9)]
    stressors = tuple(
        model.Stressor(key, word("open", "Stressor.name") + key, line, doses=doses, sharing=curves)
        for key, line in zip("ab", lines[::-1] if curves in other else lines, strict=True)
    )
    # Each is marked open, and is restricted only by its last control's counts.
    trials = tuple(
        model.Trial(
            f"trial-{level}", ("w0",), ("w1", f"w{row}"), 2018, 2 + (level in other), sharing="open"
        )
        for row, level in enumerate(LEVELS, 8)
    )
    return model.Project(
        watersheds=tuple(watershed(*each) for each in enumerate(levels)),
        stressors=stressors, trials=trials, settings=model.Settings(draws=0),
    )  # fmt: skip
