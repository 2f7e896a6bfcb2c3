"""Matching a map's features to the watersheds."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from joe_desktop.files.imports import hucs, links
from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.features import AREAS, DEGREES, Layer, MapFile
from joe_desktop.files.imports.matching import inexact, match_watersheds
from joe_desktop.files.imports.report import (
    CHOOSE_IDS,
    Choices,
    Imported,
    ImportReport,
    all_listed,
    listed,
)
from joe_desktop.files.imports.tables.ids import has_decimals
from joe_desktop.files.imports.tables.no_data import is_code
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import is_bookkeeping, is_row_number, role_of
from joe_desktop.files.tables import cells, parse_number
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.model import Boundaries, InputError, Project, Watershed, edits, replace
from joe_desktop.model.base import MAX_WATERSHEDS
from joe_desktop.wording.translation import plural

_FARTHEST = 1e12
"""No place on Earth in any units. NaN fails the comparison too."""


def choose_field(project: Project, source: MapFile, choices: Choices) -> tuple[Layer, str]:
    """The field that matches the most watersheds; between equals, polygons titled like an id."""
    wanted = choices.id_field or next(
        (
            field
            for layer in source.named(choices.layer)
            for field in layer.fields
            if choices.id_column and cells.key(field) == cells.key(choices.id_column)
        ),
        "",
    )
    options = [
        (layer, field)
        for layer in source.named(choices.layer)
        for field, content in layer.fields.items()
        if wanted in ("", field) and not all(map(cells.is_blank, content))
        if wanted or _could_be_ids(project, layer, field)
    ]
    if not options:
        fields = listed(dict.fromkeys(f for each in source.layers for f in each.fields))
        what = f"named {wanted} holds ids" if wanted else "has an id for each feature"
        remedy = f"{CHOOSE_IDS} Its fields are: {fields}." if fields else "Add one in a GIS."
        raise InputError(f"{source.name}: No field {what}. {remedy}")

    def fit(option: tuple[Layer, str]) -> tuple[int, ...]:
        layer, field = option
        ids = set(layer.ids(field))
        role, rank = role_of(field)
        exact = len(match_watersheds(ids, project.watersheds))
        matched = exact or len(set(hucs.enclosing(ids, project.watersheds).values()))
        standing = {"id": 3, "place": 2, "name": 1}.get(role, -is_bookkeeping(field))
        spare = len(layer.geometries) if matched else 0
        meant = not is_row_number(field)
        return matched, meant, layer.dimension, exact, standing, -spare, len(ids), -rank

    return max(options, key=fit)


def _could_be_ids(project: Project, layer: Layer, field: str) -> bool:
    """Features are joined by their id, so one that repeats needs a title or a match to show it."""
    role, ids = role_of(field)[0], list(filter(None, layer.ids(field)))
    if role in ("downstream", "passability") or (role != "id" and has_decimals(ids)):
        return False
    is_unique = len(set(ids)) == len(ids)
    return role in ("id", "place") or is_unique or bool(matched_count(project, layer, field))


def matched_count(project: Project, layer: Layer, field: str) -> int:
    ids = set(layer.ids(field))
    return len(match_watersheds(ids, project.watersheds) or hucs.enclosing(ids, project.watersheds))


def read_boundaries(project: Project, source: MapFile, choices: Choices) -> Imported:
    import shapely

    report, file = ImportReport(), source.name
    layer, field = choose_field(project, source, choices)
    report.warnings.extend(layer.warnings)
    report.id_titles.append(field)
    is_chosen = choices.id_field or cells.key(field) == cells.key(choices.id_column)
    if not is_chosen and len(layer.fields) > 1:
        if not project.watersheds and role_of(field)[0] not in ("id", "place", "name"):
            report.warnings.append(
                f"{file}: No field has the title id, so {field} is taken for the watersheds. "
                f"Is that wrong? {CHOOSE_IDS}"
            )
        elif is_row_number(field):
            report.warnings.append(
                f"{file}: The field {field} fits the watersheds best, but a GIS often fills it "
                "with row numbers. Check that each outline is in the right place."
            )
    ids = layer.ids(field)
    if not project.watersheds:
        ids = hucs.with_zeros(ids, field, file, report)
    elif not match_watersheds(ids, project.watersheds):
        ids = _coarsened(ids, project, file, report)
    finer = bool(project.watersheds) and ids != layer.ids(field)
    shapes = _shapes(layer, ids, file, report, dissolve=finer)
    if not project.watersheds:
        project = edits.put_watersheds(project, (Watershed(each) for each in shapes))
        report.notes.append(f"{file}: The project had no watersheds, so they come from the map.")
    matches = match_watersheds(shapes, project.watersheds)
    if not matches:
        raise InputError(
            f"{file}: No feature matches a watershed. The field {field} has ids such as "
            f"{next(iter(shapes))}, and the project has {project.watersheds[0].id}. "
            f"The map's fields are: {listed(layer.fields)}. {CHOOSE_IDS}"
        )
    geographic = is_geographic(layer, list(shapes.values()))
    boundaries = Boundaries(
        {matches.get(each, each): shapely.to_geojson(shape) for each, shape in shapes.items()},
        "" if layer.crs == DEGREES and not geographic else layer.crs,
        geographic,
    )
    if project.boundaries:
        report.notes.append(f"{file}: It replaces the project's map.")
    if len(source.layers) > 1:
        others = listed(each.name for each in source.layers if each is not layer)
        report.notes.append(
            f"{file}: The layer {layer.name} is read, by its field {field}, and not: {others}."
        )
    one = "The outline of {count} watershed, by the field {field}."
    many = "Outlines of {count} watersheds, by the field {field}."
    report.read.append(f"{file}: {plural(len(matches), one, many, field=field)}")
    _remark_on_matches(project, list(shapes), matches, file, report)
    owners = [matches.get(each) for each in ids]
    if not finer:
        project = _with_names(project, layer, field, owners)
    if choices.links:
        project = _with_links(project, layer, owners, finer, file, report)
    return Imported(_with_boundaries(project, boundaries, file, report), report)


def is_geographic(layer: Layer, shapes: Sequence[Any]) -> bool:
    import shapely

    west, south, east, north = shapely.total_bounds(shapes)
    return not layer.projected and bool(
        west >= -181 and east <= 361 and -90 <= south <= north <= 90
    )


def crs_of(boundaries: Boundaries) -> str:
    """Degrees with no named datum are close enough to WGS 84 for finding oneself on a map."""
    return boundaries.crs or (DEGREES if boundaries.geographic else "")


def _with_boundaries(project: Project, new: Boundaries, file: str, report: ImportReport) -> Project:
    """Landmarks are kept in the boundaries' coordinates, so they follow them."""
    import shapely

    landmarks = project.landmarks
    if landmarks and project.boundaries and crs_of(project.boundaries) != crs_of(new):
        shapes = [shapely.from_geojson(each.geometry) for each in landmarks]
        try:
            moved = gdal.reprojected(shapes, crs_of(project.boundaries), crs_of(new))
        except InputError:
            moved = [None] * len(shapes)
        landmarks = tuple(
            replace(each, geometry=shapely.to_geojson(shape))
            for each, shape in zip(landmarks, moved, strict=True)
            if shape is not None
        )
        if len(landmarks) < len(shapes):
            report.warnings.append(
                f"{file}: Rivers and places that cannot be put in this map's coordinates are "
                "removed. Import them again."
            )
    return replace(project, boundaries=new, landmarks=landmarks)


def _coarsened(ids: list[str], project: Project, file: str, report: ImportReport) -> list[str]:
    within = hucs.enclosing(ids, project.watersheds)
    if within:
        inner, outer = next(iter(within.items()))
        report.notes.append(
            f"{file}: The map is finer than the watersheds, so its outlines are joined by the "
            f"start of their ids, as {inner} into {outer}."
        )
    return [within.get(each, each) for each in ids]


def require_usable(layer: Layer, file: str) -> None:
    import shapely

    if not (abs(shapely.get_coordinates(layer.geometries)) < _FARTHEST).all():
        raise InputError(f"{file}: Some coordinates are not usable numbers. Repair it in a GIS.")


def _shapes(
    layer: Layer, ids: list[str], file: str, report: ImportReport, dissolve: bool
) -> dict[str, Any]:
    import shapely

    require_usable(layer, file)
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
    if dissolve and layer.dimension == AREAS:
        return {
            each: joined([shapely.union_all(shapely.make_valid(shapes))])
            for each, shapes in pieces.items()
        }
    if shared := [each for each, shapes in pieces.items() if len(shapes) > 1]:
        report.notes.append(f"{file}: Features that share an id are joined: {listed(shared)}.")
    return {each: joined(shapes) for each, shapes in pieces.items()}


def joined(shapes: list[Any]) -> Any:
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
    project: Project, ids: list[str], matches: dict[str, str], file: str, report: ImportReport
) -> None:
    if loose := inexact(matches):
        report.notes.append(f"{file}: These features were matched loosely: {listed(loose)}.")
    if extra := [each for each in ids if each not in matches]:
        one, many = "{count} feature with no watershed", "{count} features with no watershed"
        report.unmatched.append(f"{file}: {plural(len(extra), one, many)}: {all_listed(extra)}.")
    drawn = set(matches.values())
    if bare := [watershed.id for watershed in project.watersheds if watershed.id not in drawn]:
        one, many = "{count} watershed with no outline", "{count} watersheds with no outline"
        report.unmatched.append(f"{file}: {plural(len(bare), one, many)}: {all_listed(bare)}.")


def _by_watershed(owners: list[str | None], content: list[str]) -> dict[str, set[str]]:
    found = defaultdict(set)
    for owner, text in zip(owners, content, strict=True):
        if owner and not cells.is_blank(text):
            found[owner].add(text)
    return found


def _with_names(project: Project, layer: Layer, id_field: str, owners: list[str | None]) -> Project:
    """A layer may name the watersheds of several levels: HU_12_NAME goes with HUC_12."""
    level = re.sub(r"\D", "", id_field) or str(len(next(filter(None, owners))))
    levels = {f: re.sub(r"\D", "", f) for f in layer.fields if role_of(f)[0] == "name"}
    fitting = [
        f for f in levels if f != id_field and (levels[f] in (level, "") or len(levels) == 1)
    ]
    if not fitting:
        return project
    field = min(fitting, key=lambda each: (levels[each] != level, role_of(each)[1]))
    names = _by_watershed(owners, [cells.name(cell) for cell in layer.fields[field]])
    unnamed = (w for w in project.watersheds if not w.name and len(names.get(w.id, ())) == 1)
    return edits.put_watersheds(project, [replace(w, name=min(names[w.id])) for w in unnamed])


def link_fields(layer: Layer) -> list[str]:
    found = (field for field in layer.fields if role_of(field)[0] == "downstream")
    return sorted(found, key=lambda field: role_of(field)[1])


def _with_links(
    project: Project,
    layer: Layer,
    owners: list[str | None],
    finer: bool,
    file: str,
    report: ImportReport,
) -> Project:
    """Links that the project already has stay: they may have been corrected by hand."""
    stressors = Targets(project, {})
    fields = [field for field in link_fields(layer) if not stressors.get(field)]
    options = [_links_in(project, layer, field, owners, finer) for field in fields]
    ids = {watershed.id for watershed in project.watersheds}
    found = max(options, key=lambda below: sum(bool(t & ids) for t in below.values()), default={})
    held = {w.id: w.downstream for w in project.watersheds if w.downstream}
    if forked := [each for each, targets in found.items() if len(targets) > 1]:
        report.warnings.append(
            f"{file}: These drain into more than one watershed, so they are given no link: "
            f"{listed(forked)}."
        )
    below = {each: min(targets) for each, targets in found.items() if len(targets) == 1}
    if other := [each for each in below if held.get(each, below[each]) != below[each]]:
        report.warnings.append(
            f"{file}: The map links these otherwise than the project does, and the project's links "
            f"stay: {listed(other)}."
        )
    below = {each: target for each, target in below.items() if each not in held}
    try:
        project = links.with_links(project, below, file, report)
    except InputError as error:
        raise InputError(
            f"{error} Correct the field {listed(fields)} in a GIS, or leave the links out in the "
            "import preview."
        ) from None
    field = next((field for field in layer.fields if role_of(field)[0] == "passability"), None)
    if field is None or stressors.get(field):
        return project
    shares = _by_watershed(owners, list(map(cells.text, layer.fields[field])))
    if shares and not any(is_number(text) for texts in shares.values() for text in texts):
        report.skipped.append(f"{file}: The field {field} holds no numbers, so it is not used.")
        return project
    return edits.put_watersheds(
        project,
        [_with_passability(w, shares[w.id]) for w in project.watersheds if w.id in shares],
    )


def _links_in(
    project: Project, layer: Layer, field: str, owners: list[str | None], finer: bool
) -> dict[str, set[str]]:
    """Where each watershed's features drain to, other than into one another."""
    targets = layer.ids(field)
    pieces = Counter(filter(None, owners))
    known = hucs.enclosing(targets, project.watersheds) if max(pieces.values()) > 1 or finer else {}
    known |= match_watersheds(targets, project.watersheds)
    found = _by_watershed(owners, [known.get(target, target) for target in targets])
    return {each: to - {each} if pieces[each] > 1 else to for each, to in found.items()}


def _with_passability(watershed: Watershed, written: set[str]) -> Watershed:
    numbers = {parse_number(text, percent_as_share=True) or 0.0 for text in written}
    numbers = {number for number in numbers if not is_code(number)} or {watershed.passability}
    if len(numbers) > 1:
        raise InputError(f"The features of {watershed.label} differ in passability. Give it one.")
    return replace(watershed, passability=links.passability(min(numbers), watershed.label))
