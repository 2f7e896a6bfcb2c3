"""Hypothesis strategies for valid projects and their parts.

Fields that are not named here are filled from their types, so a new field is covered at once.
"""

import json
from functools import cache

from hypothesis import strategies as st
from msgspec import inspect

from joe_desktop import model
from joe_desktop.model.settings import (
    AssessmentSettings,
    BasinSettings,
    DynamicSettings,
    RecoverySettings,
    StatusSettings,
)
from rpa_engine import Profile

AWKWARD = ["=1+1", "<b>&amp;", 'a"b\\c', "Rivière ᓰᐱ 🐟", "\x00\x1b\n", "half \ud83d", "007"]

texts = st.text(max_size=6) | st.sampled_from(AWKWARD)
names = texts.filter(str.strip)
numbers = st.floats(-1e6, 1e6)
amounts = st.floats(0, 1e6)
positives = st.floats(1e-6, 1e6)
shares = st.floats(0, 1)
scores = st.integers(1, 5)
trends = st.floats(-50, 50)
years = st.integers(1, 1_000)


def maybe(strategy):
    return strategy | st.none()


def tuples(strategy, min_size=0, max_size=3, **options):
    return st.lists(strategy, min_size=min_size, max_size=max_size, **options).map(tuple)


def rising(strategy, count):
    return tuples(strategy, count, count, unique=True).map(sorted).map(tuple)


def filled(struct, /, **given):
    """Instances with every field drawn: as given (a strategy or a value), or else by its type."""
    fields = {k: v if isinstance(v, st.SearchStrategy) else st.just(v) for k, v in given.items()}
    return st.fixed_dictionaries(_fields(struct) | fields).map(lambda values: struct(**values))


@cache
def _fields(struct):
    return {field.name: _of_type(field.type) for field in inspect.type_info(struct).fields}


def _of_type(info):
    match info:
        case inspect.StructType():
            return filled(info.cls)
        case inspect.UnionType():
            return st.one_of([_of_type(member) for member in info.types])
        case inspect.VarTupleType():
            return tuples(_of_type(info.item_type), info.min_length or 0, 2)
        case inspect.TupleType():
            return st.tuples(*map(_of_type, info.item_types))
        case inspect.DictType():
            return st.dictionaries(_of_type(info.key_type), _of_type(info.value_type), max_size=2)
        case inspect.LiteralType():
            return st.sampled_from(info.values)
        case inspect.FloatType():
            low = next(v for v in (info.ge, info.gt, 0) if v is not None)
            high = next(v for v in (info.le, info.lt, 1e6) if v is not None)
            open_ends = {"exclude_min": info.gt is not None, "exclude_max": info.lt is not None}
            return st.floats(low, high, **open_ends)
        case inspect.IntType():
            return scores
        case inspect.StrType():
            return names if info.min_length else texts
        case inspect.BoolType():
            return st.booleans()
        case inspect.NoneType():
            return st.none()
    raise NotImplementedError(info)


_low, _high = st.floats(0, 0.5), st.floats(0.5, 1)


@st.composite
def curves(draw):
    scale = draw(st.sampled_from(["linear", "log"]))
    dose = positives if scale == "log" else numbers
    point = st.builds(model.Point, dose, shares, shares, _low, _high)
    shape = draw(st.sampled_from(["continuous", "step"]))
    return model.Curve.through(draw(tuples(point, 1, 4)), shape, scale)


@cache
def doses():
    limits = {"low": maybe(st.floats(-1e6, 1)), "high": maybe(st.floats(1, 1e6))}
    normal = filled(model.Dose, mean=numbers, distribution="normal", **limits)
    return normal | filled(model.Dose, sd=shares, distribution="lognormal", **limits)


def _one_of(ids):
    return st.sampled_from(ids) if ids else st.nothing()


def _some_of(ids):
    return tuples(_one_of(ids), max_size=len(ids), unique=True)


def _dose_tables(watershed_ids):
    return st.dictionaries(_one_of(watershed_ids), doses(), max_size=len(watershed_ids))


@cache
def watersheds():
    surveys = filled(
        model.Surveys,
        records=tuples(filled(model.SurveyRecord), 1),
        trend_years=maybe(rising(years, 2)),
    )
    return filled(
        model.Watershed,
        id=names,
        downstream="",
        passability=shares,
        trend=maybe(trends),
        surveys=maybe(surveys),
        reference_catch_rate=maybe(positives),
    )


@st.composite
def rivers(draw):
    """Watersheds that each drain into an earlier one or nowhere, so that there is no loop."""
    places = draw(tuples(watersheds(), unique_by=lambda watershed: watershed.id))
    below = [draw(st.sampled_from(["", *(w.id for w in places[:n])])) for n in range(len(places))]
    return tuple(model.replace(w, downstream=key) for w, key in zip(places, below, strict=True))


@st.composite
def stressors(draw, key="s", name="Sediment", watershed_ids=("1", "2")):
    table = _dose_tables(watershed_ids)
    count = draw(st.sampled_from([0, 0, 1, 2]))
    parts = tuple(draw(filled(model.Part, id=f"{key}p{n}", doses=table)) for n in range(count))
    views = draw(
        tuples(
            filled(model.View, name=names, curve=curves()), max_size=2, unique_by=lambda v: v.name
        )
    )
    return draw(
        filled(
            model.Stressor,
            id=key,
            name=name,
            curve=maybe(curves()),
            imported=maybe(curves()),
            doses={} if parts else table,
            parts=parts,
            levels=tuples(filled(model.Level, name=names)),
            views=views,
            from_view=st.sampled_from(["", *(view.name for view in views)]),
            pooled=st.booleans() if any(view.drawn for view in views) else False,
        )
    )


@st.composite
def surfaces(draw, key, row_stressor, column_stressor):
    rows, columns = draw(st.integers(1, 2)), draw(st.integers(1, 3))
    cells = {"mean": shares, "sd": shares, "low": _low, "high": _high}
    return draw(
        filled(
            model.Surface,
            id=key,
            row_stressor=row_stressor,
            column_stressor=column_stressor,
            row_doses=rising(numbers, rows),
            column_doses=rising(numbers, columns),
            **{k: tuples(tuples(v, columns, columns), rows, rows) for k, v in cells.items()},
        )
    )


@cache
def settings():
    return filled(
        model.Settings,
        draws=st.integers(0, 200),
        seed=st.integers(0, 2**63 - 1),
        default_cv=maybe(shares),
        thresholds=rising(st.floats(0.01, 1), 4),
        confidence=shares,
        recovery=filled(
            RecoverySettings,
            trend=trends,
            doubt=shares,
            risk=st.floats(0.001, 0.5),
            catastrophe=shares,
            threshold=maybe(st.floats(1, 1e4)),
            years=years,
            replicates=st.integers(10, 200),
            bounce_back=st.tuples(_low, _high),
        ),
        assessment=filled(
            AssessmentSettings,
            adults=maybe(st.floats(1, 1e6)),
            harms=tuples(st.tuples(names, shares)),
            counts=tuples(st.tuples(st.floats(0, 9_999), amounts)),
        ),
        basin=filled(BasinSettings, movement=shares, correlation=shares),
        status=filled(
            StatusSettings,
            reference_catch_rate=maybe(positives),
            reference_adults_per_ha=maybe(positives),
            reference_immature_per_ha=maybe(positives),
            adult_thresholds=maybe(rising(positives, 4)),
            immature_thresholds=maybe(rising(positives, 4)),
        ),
        dynamic=filled(DynamicSettings, growth_rate=shares, years=years),
    )


@cache
def geometries():
    position = st.tuples(st.floats(-179, 179), st.floats(-80, 80))
    line = st.lists(position, min_size=3, max_size=4)
    rings = st.lists(line.map(lambda points: [*points, points[0]]), min_size=1, max_size=2)
    single = {"Point": position, "LineString": line, "Polygon": rings}
    multiple = {f"Multi{k}": st.lists(v, min_size=1, max_size=2) for k, v in single.items()}
    return st.one_of(
        st.fixed_dictionaries({"type": st.just(kind), "coordinates": coordinates})
        for kind, coordinates in (single | multiple).items()
    ).map(json.dumps)


def boundaries(watershed_ids=()):
    shapes = st.dictionaries(_one_of(watershed_ids) | names, geometries(), max_size=3)
    return filled(model.Boundaries, geometries=shapes, crs=st.sampled_from(["", "EPSG:3400"]))


@cache
def profiles():
    """Each field is within its limits, but the whole need not be a species that could live."""
    return filled(Profile)


def _named(draw, prefix, most):
    drawn = draw(tuples(names, max_size=most, unique=True))
    return [(f"{prefix}{number}", name) for number, name in enumerate(drawn)]


def _actions_and_scenarios(draw, watershed_ids, targets):
    changes = tuples(filled(model.Change, target=_one_of([*targets, "deleted"]), amount=numbers))
    where = maybe(_some_of(watershed_ids))
    passage = filled(model.Passage, watershed=_one_of(watershed_ids), passability=shares)
    reach = {"watersheds": where, "passages": tuples(passage, max_size=1) if watershed_ids else ()}
    actions = tuple(
        draw(filled(model.Action, id=key, name=name, changes=changes, **reach))
        for key, name in _named(draw, "a", 2)
    )
    tables = st.dictionaries(_one_of(targets), _dose_tables(watershed_ids), max_size=len(targets))
    contents = {
        "actions": _some_of([action.id for action in actions]),
        "only_in": st.dictionaries(
            _one_of([a.id for a in actions]), _some_of(watershed_ids), max_size=len(actions)
        ),
        "replacements": tuples(filled(model.Replacement, doses=tables), max_size=2),
    }
    scenarios = tuple(
        draw(filled(model.Scenario, id=key, name=name, **contents))
        for key, name in _named(draw, "c", 2)
    )
    return {"actions": actions, "scenarios": scenarios}


def _trials(ids):
    if len(ids) < 3:
        return ()
    parts = {"treated": tuple(ids[:1]), "controls": tuple(ids[1:]), "scenario": _one_of(["", "c0"])}
    spreads = {"sd_year": st.floats(0.01, 10), "sd_site": st.floats(0, 10)}
    trial = filled(
        model.Trial,
        id="t",
        start=st.integers(1800, 2100),
        predicted=positives,
        predicted_early=tuples(positives),
        **parts,
        **spreads,
    )
    return tuples(trial, max_size=1)


@st.composite
def projects(draw, species=None):
    """Whole projects. To run the engine on them, pass a strategy of real profiles as `species`."""
    places = draw(rivers())
    place_ids = [watershed.id for watershed in places]
    threats = tuple(draw(stressors(key, name, place_ids)) for key, name in _named(draw, "s", 3))
    ids = [stressor.id for stressor in threats]
    targets = [source.id for stressor in threats for source in stressor.sources]
    members = draw(_some_of(ids))
    kept = draw(tuples(profiles() if species is None else species, max_size=1))
    return draw(
        filled(
            model.Project,
            watersheds=places,
            stressors=threats,
            groups=st.tuples(filled(model.Group, id="g", members=members)) if members else (),
            surfaces=tuples(surfaces("x", *ids[:2]), max_size=1) if len(ids) > 1 else (),
            profiles=kept,
            species=st.sampled_from([*(profile.name for profile in kept), ""]),
            boundaries=maybe(boundaries(place_ids)),
            landmarks=tuples(filled(model.Landmark, geometry=geometries()), max_size=2),
            settings=settings(),
            retired_watersheds=tuples(names.filter(lambda key: key not in place_ids)),
            trials=_trials(place_ids),
            **_actions_and_scenarios(draw, place_ids, targets),
        )
    )
