"""What a map is brought in for: outlines, the values in its attributes, or rivers and places."""

from dataclasses import replace

from joe_desktop.files.imports.maps.boundaries import choose_field, matched_count
from joe_desktop.files.imports.maps.features import AREAS, Layer, MapFile
from joe_desktop.files.imports.report import Choices, MapUse
from joe_desktop.files.imports.tables.layout import Layout, find_layout
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import is_row_number, role_of
from joe_desktop.files.tables import cells
from joe_desktop.model import InputError, Project

_SHAPEFILE_TITLE = 10


def likely_use(project: Project, source: MapFile, choices: Choices) -> MapUse:
    if choices.use:
        return choices.use
    try:
        layer, field = choose_field(project, source, choices)
    except InputError:
        return "landmarks" if project.boundaries else "outlines"
    if _fills_a_gap(project, layer):
        return "values"
    if not project.boundaries or choices.id_field:
        return "outlines"
    # Rivers often carry their watershed's id, and must not take the place of its polygon.
    over_areas = any("Polygon" in text[:40] for text in project.boundaries.geometries.values())
    matches = matched_count(project, layer, field) and not is_row_number(field)
    return "outlines" if matches and (layer.dimension == AREAS or not over_areas) else "landmarks"


def _fills_a_gap(project: Project, layer: Layer) -> bool:
    targets = Targets(project, cut_titles(project, layer))
    found = (targets.get(field) for field in layer.fields if not role_of(field)[0])
    return any(target and not (target[1] or target[0]).doses for target in found)


def cut_titles(project: Project, layer: Layer) -> dict[str, str]:
    """A shapefile cuts titles at ten letters: each such field, and the one stressor it can be."""
    targets = Targets(project, {})
    found: dict[str, str] = {}
    for field in layer.fields:
        if len(field) == _SHAPEFILE_TITLE and not targets.get(field):
            start = cells.loose_key(field)
            fits = [title for title in targets.titles if cells.loose_key(title).startswith(start)]
            found |= {field: fits[0]} if len(fits) == 1 else {}
    is_cut = all(len(field) <= _SHAPEFILE_TITLE for field in layer.fields)
    return found if is_cut else {}


def values_layer(project: Project, source: MapFile, choices: Choices) -> Layer:
    """The one with the most stressors, and between equals the one that suits the watersheds."""
    targets = Targets(project, choices.names)

    def stressors(layer: Layer) -> int:
        return sum(bool(targets.get(f)) for f in layer.fields) + len(cut_titles(project, layer))

    layers = source.named(choices.layer)
    most = max(map(stressors, layers))
    best = MapFile(source.name, tuple(layer for layer in layers if stressors(layer) == most))
    # One layer needs no field of ids yet: its table is asked for that.
    return best.layers[0] if len(best.layers) == 1 else choose_field(project, best, choices)[0]


def with_cut_titles(project: Project, source: MapFile, choices: Choices) -> Choices:
    cut = cut_titles(project, values_layer(project, source, choices))
    return replace(choices, names=cut | dict(choices.names))


def attribute_layout(project: Project, source: MapFile, choices: Choices, values: bool) -> Layout:
    layer = values_layer(project, source, choices)
    choices = replace(with_cut_titles(project, source, choices), header_row=0, sheet="")
    layout = find_layout(project, source.attributes(layer), choices, values=values)
    notes = [
        f"{source.name}: The field {field} is read as {title}, cut to a shapefile's ten letters."
        for field, title in cut_titles(project, layer).items()
        if choices.names[field] == title
    ]
    if len(source.layers) > 1:
        notes.append(f"{source.name}: The table is that of the layer {layer.name}.")
    return replace(layout, notes=(*layout.notes, *notes), warnings=layout.warnings + layer.warnings)


def ids_by_field(source: MapFile) -> tuple[frozenset[str], ...]:
    """What a table's column could match, to show that it holds the ids."""
    return tuple(
        frozenset(each.lstrip("0") for each in layer.ids(field))
        for layer in source.layers
        for field in layer.fields
        if not is_row_number(field) and role_of(field)[0] != "downstream"
    )
