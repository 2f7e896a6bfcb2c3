"""A second map, of rivers, roads and places, to be drawn over the watersheds."""

from typing import Any

from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.boundaries import crs_of, is_geographic, joined, require_usable
from joe_desktop.files.imports.maps.features import DEGREES, Layer, MapFile
from joe_desktop.files.imports.report import Choices, Imported, ImportReport
from joe_desktop.files.imports.tables.titles import role_of
from joe_desktop.files.tables import cells
from joe_desktop.model import Boundaries, InputError, Landmark, Project, replace
from joe_desktop.wording.translation import plural

MAX_LANDMARKS = 20_000
_MARGIN = 0.25
"""What lies within this share of the map's size around it is kept."""
_DETAIL = 1 / 10_000
"""Bends smaller than this share of the map's size cannot be seen, and slow the drawing."""
_NAMING = ("name", "nom", "label", "toponym")


def add_landmarks(project: Project, source: MapFile, choices: Choices) -> Imported:
    report = ImportReport()
    found = _landmarks(project, source, choices.layer, report)
    one = "{count} river, road or place, drawn over the watersheds for reference."
    many = "{count} rivers, roads or places, drawn over the watersheds for reference."
    report.read.append(f"{source.name}: {plural(len(found), one, many)}")
    landmarks = tuple(dict.fromkeys((*project.landmarks, *found)))
    return Imported(replace(project, landmarks=landmarks), report)


def _landmarks(
    project: Project, source: MapFile, layer: str, report: ImportReport
) -> tuple[Landmark, ...]:
    import shapely

    file, boundaries = source.name, project.boundaries
    if boundaries is None:
        raise InputError(
            f"{file}: Rivers and places go over the watersheds' outlines. Import those first."
        )
    outlines = shapely.from_geojson(list(boundaries.geometries.values()))
    west, south, east, north = shapely.total_bounds(outlines)
    size = max(east - west, north - south) or 1.0
    margin = size * _MARGIN
    frame = (west - margin, south - margin, east + margin, north + margin)
    found, total = [], 0
    for each in source.named(layer):
        report.warnings.extend(each.warnings)
        names, shapes = _placed(each, boundaries, file, report)
        total += len(shapes)
        near = shapely.clip_by_rect(shapely.make_valid(shapes), *frame) if shapes else []
        found += [
            Landmark(name, shapely.to_geojson(joined([shape.simplify(size * _DETAIL)])))
            for name, shape in zip(names, near, strict=True)
            if shape is not None and not shape.is_empty
        ]
    if not found:
        raise InputError(
            f"{file}: Nothing in it lies near the watersheds. Check that it covers the same area, "
            "and that it names its coordinate system."
        )
    if len(found) > MAX_LANDMARKS:
        raise InputError(
            f"{file}: {len(found):,} features lie near the watersheds; the limit is "
            f"{MAX_LANDMARKS:,}. Keep only the main rivers, roads and places."
        )
    if far := total - len(found):
        one = "{count} feature lies far from the watersheds."
        many = "{count} features lie far from the watersheds."
        report.skipped.append(f"{file}: {plural(far, one, many)}")
    return tuple(found)


def _placed(
    layer: Layer, boundaries: Boundaries, file: str, report: ImportReport
) -> tuple[list[str], list[Any]]:
    require_usable(layer, file)
    kept = [n for n, shape in enumerate(layer.geometries) if shape and not shape.is_empty]
    shapes, names = [layer.geometries[n] for n in kept], _names(layer)
    if not shapes:
        return [], []
    if is_geographic(layer, shapes):
        theirs = layer.crs or DEGREES
    else:
        theirs = "" if layer.crs == DEGREES else layer.crs
    if theirs and crs_of(boundaries):
        try:
            shapes = gdal.reprojected(shapes, theirs, crs_of(boundaries))
        except InputError as error:
            raise InputError(f"{file}: {error} Save it in that of the watersheds.") from None
    else:
        report.warnings.append(
            f"{file}: This map or that of the watersheds names no coordinate system, so the two "
            "are taken to share one. Check that the rivers and places fall where they should."
        )
    return [names[n] for n in kept], shapes


def _names(layer: Layer) -> list[str]:
    naming = [f for f in layer.fields if any(word in cells.loose_key(f) for word in _NAMING)]
    naming.sort(key=lambda field: role_of(field)[0] != "name")
    for field in naming:
        names = ["" if cells.is_blank(cell) else cells.name(cell) for cell in layer.fields[field]]
        if any(name and not name.isdigit() for name in names):
            return names
    return [""] * len(layer.geometries)
