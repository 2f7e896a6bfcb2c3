"""Matching a map's features to the watersheds."""

from collections import defaultdict
from typing import Any

from joe_desktop.files.imports.maps.layers import Layer, Map
from joe_desktop.files.imports.matching import inexact, match_watersheds
from joe_desktop.files.imports.report import Choices, Imported, Report, all_listed, listed
from joe_desktop.files.imports.tables.titles import is_bookkeeping, role_of
from joe_desktop.files.tables import cells
from joe_desktop.model import Boundaries, InputError, Project, Watershed, edits, replace
from joe_desktop.model.base import MAX_WATERSHEDS
from joe_desktop.wording.names import counted

_FARTHEST = 1e12
"""No place on Earth in any units. NaN fails the comparison too."""


def choose_field(project: Project, source: Map, choices: Choices) -> tuple[Layer, str]:
    """The field that matches the most watersheds; between equals, the one titled like an id."""
    options = [
        (layer, field)
        for layer in source.layers
        for field, content in layer.fields.items()
        if choices.layer in ("", layer.name) and choices.id_field in ("", field)
        if not all(map(cells.is_blank, content))
    ]
    if not options:
        named = f" named {choices.id_field}" if choices.id_field else ""
        raise InputError(f"{source.name}: No field{named} holds ids. Add one in a GIS.")

    def fit(option: tuple[Layer, str]) -> tuple[int, int, int, int]:
        layer, field = option
        ids = set(_ids(layer, field))
        role, rank = role_of(field)
        matched = len(match_watersheds(ids, project.watersheds))
        standing = {"id": 3, "place": 2, "name": 1}.get(role, -is_bookkeeping(field))
        return matched, standing, len(ids), -rank

    return max(options, key=fit)


def _ids(layer: Layer, field: str) -> list[str]:
    def one(cell: cells.Cell) -> str:
        try:
            return "" if cells.is_blank(cell) else cells.normalise_id(cell)
        except InputError:
            return cells.text(cell)

    return [one(cell) for cell in layer.fields[field]]


def read_boundaries(project: Project, source: Map, choices: Choices) -> Imported:
    import shapely

    report, file = Report(), source.name
    layer, field = choose_field(project, source, choices)
    report.warnings.extend(layer.warnings)
    if is_bookkeeping(field) and not choices.id_field and len(layer.fields) > 1:
        report.warnings.append(
            f"{file}: The field {field} fits the watersheds best, but a GIS often fills it with "
            "row numbers. Check that each outline is in the right place."
        )
    ids = _ids(layer, field)
    shapes = _shapes(layer, ids, file, report)
    if not project.watersheds:
        project = edits.put_watersheds(project, (Watershed(each) for each in shapes))
        report.notes.append(f"{file}: The project had no watersheds, so they come from the map.")
    matches = match_watersheds(shapes, project.watersheds)
    if not matches:
        raise InputError(
            f"{file}: No feature matches a watershed. The field {field} has ids such as "
            f"{next(iter(shapes))}, and the project has {project.watersheds[0].id}. "
            f"The map's fields are: {listed(layer.fields)}."
        )
    west, south, east, north = shapely.total_bounds(list(shapes.values()))
    geographic = (
        not layer.projected and west >= -181 and east <= 361 and south >= -90 and north <= 90
    )
    boundaries = Boundaries(
        {matches.get(each, each): shapely.to_geojson(shape) for each, shape in shapes.items()},
        "" if layer.crs == "EPSG:4326" and not geographic else layer.crs,
        bool(geographic),
    )
    if project.boundaries:
        report.notes.append(f"{file}: It replaces the project's map.")
    of_layer = f" of the layer {layer.name}" if len(source.layers) > 1 else ""
    report.read.append(
        f"{file}: Outlines of {counted(len(matches), 'watershed')}, by the field {field}{of_layer}."
    )
    _remark_on_matches(project, list(shapes), matches, file, report)
    project = _with_names(project, layer, [matches.get(each) for each in ids])
    return Imported(replace(project, boundaries=boundaries), report)


def _shapes(layer: Layer, ids: list[str], file: str, report: Report) -> dict[str, Any]:
    import shapely

    if not (abs(shapely.get_coordinates(layer.geometries)) < _FARTHEST).all():
        raise InputError(f"{file}: Some coordinates are not usable numbers. Repair it in a GIS.")
    pieces = defaultdict(list)
    lacking = []
    for number, (each, shape) in enumerate(zip(ids, layer.geometries, strict=True), start=1):
        if each and shape is not None and not shape.is_empty:
            pieces[each].append(shape)
        else:
            lacking.append(each or f"feature {number}")
    if not pieces:
        raise InputError(f"{file}: No feature has both an id and a shape. Export the layer again.")
    if len(pieces) > MAX_WATERSHEDS:
        raise InputError(
            f"{file}: There are {len(pieces):,} watersheds; the limit is {MAX_WATERSHEDS:,}. "
            "Clip the map to the study area."
        )
    if lacking:
        report.skipped.append(f"{file}: These have no id or no shape: {listed(lacking)}.")
    if shared := [each for each, shapes in pieces.items() if len(shapes) > 1]:
        report.notes.append(f"{file}: Features that share an id are joined: {listed(shared)}.")
    return {each: _joined(shapes) for each, shapes in pieces.items()}


def _joined(shapes: list[Any]) -> Any:
    """One flat geometry of one kind: the areas, or failing those the lines, or the points."""
    import shapely

    if len(shapes) == 1 and shapes[0].geom_type != "GeometryCollection":
        return shapely.force_2d(shapes[0])
    parts = shapely.get_parts(shapes)
    while any(hasattr(part, "geoms") for part in parts):
        parts = shapely.get_parts(parts)
    dimensions = shapely.get_dimensions(parts)
    kept = shapely.force_2d(parts[dimensions == dimensions.max()])
    join = (shapely.multipoints, shapely.multilinestrings, shapely.multipolygons)
    return join[dimensions.max()](kept)


def _remark_on_matches(
    project: Project, ids: list[str], matches: dict[str, str], file: str, report: Report
) -> None:
    if loose := inexact(matches):
        report.notes.append(f"{file}: These features were matched loosely: {listed(loose)}.")
    if extra := [each for each in ids if each not in matches]:
        report.unmatched.append(
            f"{file}: {counted(len(extra), 'feature')} with no watershed: {all_listed(extra)}."
        )
    drawn = set(matches.values())
    if bare := [watershed.id for watershed in project.watersheds if watershed.id not in drawn]:
        report.unmatched.append(
            f"{file}: {counted(len(bare), 'watershed')} with no outline: {all_listed(bare)}."
        )


def _with_names(project: Project, layer: Layer, ids: list[str | None]) -> Project:
    field = next((field for field in layer.fields if role_of(field)[0] == "name"), None)
    names = dict(zip(ids, map(cells.name, layer.fields[field]), strict=True)) if field else {}
    unnamed = (w for w in project.watersheds if not w.name and w.id in names)
    return edits.put_watersheds(project, [replace(w, name=names[w.id]) for w in unnamed])
