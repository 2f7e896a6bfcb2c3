"""What the watershed table shows in each column, and how typing there changes the project."""

import dataclasses
import math
from collections.abc import Callable
from typing import Any

from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.terms import in_capacity
from joe_desktop.files.imports import parse_doses
from joe_desktop.files.tables import normalise_id, parse_numbers
from joe_desktop.model import Dose, InputError, Part, Project, Stressor, edits, replace
from joe_desktop.ui import theme
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.names import has_words
from joe_desktop.wording.translation import tr

COUNTS = ("current_adults", "adults_per_ha")
Texts = dict[int, str]
Reader = Callable[[list[str]], list[Any]]


def _words(texts: list[str]) -> list[str]:
    return [text.strip() for text in texts]


def _whole_numbers(texts: list[str]) -> list[int | None]:
    numbers = parse_numbers(texts)
    if any(value is not None and value != int(value) for value in numbers):
        raise InputError(tr("This needs a whole number."))
    return [None if value is None else int(value) for value in numbers]


def _spreads(texts: list[str]) -> list[float]:
    return [value or 0.0 for value in parse_numbers(texts)]


def _distributions(texts: list[str]) -> list[str]:
    names = [text.strip().casefold() or "normal" for text in texts]
    if not set(names) <= {"normal", "lognormal"}:
        raise InputError(tr("Type normal or lognormal."))
    return names


def id_column(project: Project) -> Column:
    def write(project: Project, texts: Texts) -> Project:
        old = project.watersheds
        new_ids = {old[row].id: normalise_id(text) for row, text in texts.items()}
        return edits.rename_watersheds(project, {a: b for a, b in new_ids.items() if a != b})

    tooltip = tr("The HUC code, or any short name that your tables and maps use")
    return Column(tr("ID"), lambda row: project.watersheds[row].id, write=write, tooltip=tooltip)


def watershed_column(
    project: Project, field: str, title: str, tooltip: str = "", read: Reader = parse_numbers
) -> Column:
    def write(project: Project, texts: Texts) -> Project:
        values = zip(texts, read(list(texts.values())), strict=True)
        changed = (replace(project.watersheds[row], **{field: value}) for row, value in values)
        return edits.put_watersheds(project, changed)

    return Column(
        title, lambda row: getattr(project.watersheds[row], field), write=write, tooltip=tooltip
    )


def identity_columns(project: Project) -> list[Column]:
    return [id_column(project), watershed_column(project, "name", tr("Name"), read=_words)]


def fish_columns(project: Project) -> list[Column]:
    described: list[tuple[str, str, str, Reader]] = [
        ("reference_adults", tr("Reference\nadults"),
         tr("Adults it would hold undisturbed. Blank: habitat × the reference density"),
         parse_numbers),
        ("current_adults", tr("Current\nadults"), tr("Blank: habitat × adults a hectare"),
         parse_numbers),
        ("habitat_ha", tr("Habitat\nha"), tr("Habitat area, in hectares"), parse_numbers),
        ("adults_per_ha", tr("Adults\nper ha"), tr("Today's density of adults"), parse_numbers),
        ("objective", tr("Objective\nFSA"), tr("The score aimed for. Blank: the project's"),
         _whole_numbers),
        ("stocked_adults", tr("Stocked\nadults"), tr("Adults to release if it is extirpated"),
         parse_numbers),
        ("parent", tr("Parent\nHUC"), tr("Blank: the ID without its last two digits"), _words),
    ]  # fmt: skip
    return [
        _unless_withheld(project, watershed_column(project, *each))
        if each[0] in COUNTS
        else watershed_column(project, *each)
        for each in described
    ]


def _unless_withheld(project: Project, column: Column) -> Column:
    def text(row: int) -> str:
        return tr("withheld") if project.watersheds[row].counts_withheld else column.shown(row)

    return dataclasses.replace(column, text=text)


def _watershed_id(project: Project, ids: set[str], text: str) -> str:
    """From an ID, a name, or words that only one name has."""
    key = normalise_id(text)
    if not key or key in ids or key.isdecimal():
        return key
    found = [w for w in project.watersheds if has_words(w.name, text)]
    found = [w for w in found if has_words(text, w.name)] or found
    if len(found) > 1:
        names = "; ".join(f"{w.name} ({w.id})" for w in found[:3]) + "; …" * (len(found) > 3)
        raise InputError(tr("Which one? {names}").format(names=names))
    return found[0].id if found else key


def link_columns(project: Project) -> list[Column]:
    def link(project: Project, texts: Texts) -> Project:
        ids = {w.id for w in project.watersheds}
        linked = (
            replace(project.watersheds[row], downstream=_watershed_id(project, ids, text))
            for row, text in texts.items()
        )
        return edits.put_watersheds(project, linked)

    def shares(texts: list[str]) -> list[float]:
        return [1.0 if value is None else value / 100 for value in parse_numbers(texts)]

    drains = tr("Drains into"), tr("The name or ID of the next watershed downstream")
    passing = tr("Fish that pass\nits outlet, %"), tr("Passability: 0 for a full barrier")
    return [
        dataclasses.replace(watershed_column(project, "downstream", *drains), write=link),
        dataclasses.replace(
            watershed_column(project, "passability", *passing, shares),
            value=lambda row: project.watersheds[row].passability * 100,
        ),
    ]


def value_column(
    project: Project, outside: Flags | None, stressor: Stressor, source: Stressor | Part
) -> Column:
    """The baseline's values. `outside` marks those beyond the drawn curve."""
    levels = {level.dose: level.name for level in stressor.levels}
    counts = in_capacity(stressor)

    def value(row: int) -> float | None:
        dose = source.doses.get(project.watersheds[row].id)
        return dose.mean if dose else None

    def text(row: int) -> str:
        mean = value(row)
        return "" if mean is None else levels.get(mean) or number(mean)

    def note(row: int) -> str:
        dose = source.doses.get(project.watersheds[row].id)
        if dose is None:
            return tr("No value: left out of the product, never read as zero.")
        lines = [f"{number(dose.mean, 8)} {stressor.units}", dose.comment]
        lines.append(tr("SD {sd}").format(sd=number(dose.sd)) if dose.sd else "")
        if outside is not None and outside[row]:
            lines.append(tr("Beyond the drawn curve, so its end value is used."))
        return "\n".join(filter(None, lines))

    def fill(row: int) -> str:
        if counts and value(row) is None:
            return theme.colours.warning_fill
        return theme.colours.danger_fill if outside is not None and outside[row] else ""

    def write(project: Project, texts: Texts) -> Project:
        doses: dict[str, Dose | None] = {}
        for row, mean in zip(texts, parse_doses(stressor, list(texts.values())), strict=True):
            key = project.watersheds[row].id
            old = source.doses.get(key, Dose(0))
            doses[key] = None if mean is None else replace(old, mean=mean)
        return edits.set_doses(project, source.id, doses)

    detail = stressor.name if isinstance(source, Part) else stressor.units
    title = f"{shortened(source.name, 28)}\n{shortened(detail, 28)}".strip()
    tooltip = "\n".join(filter(None, (source.name, detail, stressor.description)))
    choices = list(levels.values())
    return Column(title, value, text, write, tooltip, note, fill=fill, choices=choices)


def check_limits(before: Project, after: Project) -> None:
    """A value typed outside its own limits would never be drawn, so it is refused."""
    old = {source.id: source.doses for s in before.stressors for source in s.sources}
    for source in (source for s in after.stressors for source in s.sources):
        was = old[source.id]
        for key, dose in source.doses.items() if source.doses is not was else ():
            low = -math.inf if dose.low is None else dose.low
            high = math.inf if dose.high is None else dose.high
            if dose.sd and not low <= dose.mean <= high and dose != was.get(key, dose):
                words = tr("{x} is outside this value's limits, {low} to {high}. See Uncertainty.")
                raise InputError(
                    words.format(x=number(dose.mean), low=number(low), high=number(high))
                )


def uncertainty_columns(project: Project, source: Stressor | Part) -> list[Column]:
    def column(field: str, title: str, tooltip: str, read: Reader) -> Column:
        def value(row: int) -> Any:
            dose = source.doses.get(project.watersheds[row].id)
            return getattr(dose, field) if dose else None

        def write(project: Project, texts: Texts) -> Project:
            stressor, part = project.target(source.id) or (source, None)
            current, doses = (part or stressor).doses, {}
            for row, new in zip(texts, read(list(texts.values())), strict=True):
                key = project.watersheds[row].id
                if key in current:
                    doses[key] = replace(current[key], **{field: new})
                elif texts[row].strip():
                    raise InputError(tr("Give this watershed a value first."))
            return edits.set_doses(project, source.id, doses)

        choices = ("normal", "lognormal") if field == "distribution" else ()
        return Column(title, value, write=write, tooltip=tooltip, choices=choices)

    return [
        column("sd", tr("SD"), tr("How unsure the value is: its standard deviation"), _spreads),
        column(
            "distribution",
            tr("Distribution"),
            tr("Normal, or lognormal: then the value is the median and the SD is on the log scale"),
            _distributions,
        ),
        column("low", tr("Lowest"), tr("No draw goes below this. Blank: open"), parse_numbers),
        column("high", tr("Highest"), tr("No draw goes above this. Blank: open"), parse_numbers),
        column("comment", tr("Comment"), "", _words),
    ]
