"""The example workshops, and the FSA guide's template of stressors.

Each is a TOML file that follows the project's own fields, with five short forms: `species` names a
built-in profile, a curve is `points = [[dose, mean, sd], ...]`, a watershed lists its `values` by
stressor or part, its `surveys` are the `adults` of each year from a `first_year`, and a stressor's
`spread` gives all of its values an SD and limits.
"""

import tomllib
from typing import Any, NamedTuple

import msgspec

import rpa_engine
from joe_desktop.files.resources import resource
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits import use_species

Section = dict[str, Any]


class Example(NamedTuple):
    title: str
    description: str


EXAMPLES = {
    "athabasca": Example(
        "Athabasca Rainbow Trout",
        "19 real watersheds with published abundances, and ten illustrative stressors.",
    ),
    "clearwater": Example(
        "Clearwater River Bull Trout",
        "The FSA guide's own case: three recovery actions in 11 watersheds.",
    ),
    "westslope": Example(
        "Westslope Cutthroat Trout",
        "Eight illustrative streams, with years of surveys, a plan and a trial.",
    ),
}


def load_example(name: str) -> Project:
    """One of `EXAMPLES`, by its name without the `example:` prefix."""
    key = name.strip().casefold()
    if key not in EXAMPLES:
        raise InputError(f"There is no example named {name}. Choose from {', '.join(EXAMPLES)}.")
    return _load(key)


def load_template() -> Project:
    """The guide's stressors, with no watersheds."""
    return _load("template")


def _load(name: str) -> Project:
    data = tomllib.loads((resource("examples") / f"{name}.toml").read_text(encoding="utf-8"))
    species = data.pop("species", "")
    values = {watershed["id"]: watershed.pop("values") for watershed in data.get("watersheds", ())}
    for stressor in data["stressors"]:
        _expand(stressor, values)
    for watershed in data.get("watersheds", ()):
        if "surveys" in watershed:
            watershed["surveys"] = _surveys(**watershed["surveys"])
    project = msgspec.convert(data, Project)
    return use_species(project, rpa_engine.load_profile(species)) if species else project


def _expand(stressor: Section, values: dict[str, Section]) -> None:
    points = [dict(zip(("dose", "mean", "sd"), p, strict=False)) for p in stressor.pop("points")]
    stressor["curve"] = {"points": points, "scale": stressor.pop("scale", "linear")}
    spread = stressor.pop("spread", {})
    for source in stressor.get("parts", [stressor]):
        source["doses"] = {key: _dose(row[source["id"]], **spread) for key, row in values.items()}


def _surveys(first_year: int, adults: list[float]) -> Section:
    records = [{"year": year, "value": value} for year, value in enumerate(adults, first_year)]
    return {"kind": "adults", "records": records}


def _dose(mean: float, cv: float = 0.0, sd: float = 0.0, **limits: float) -> Section:
    return {"mean": mean, "sd": sd or round(cv * mean, 6), **limits}
