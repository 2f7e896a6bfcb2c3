"""A map as it was read: layers of shapes, each with a table of attributes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from joe_desktop.files.tables import Book, Sheet, cells
from joe_desktop.model import InputError
from joe_desktop.model.base import MAX_WATERSHEDS

MAX_FEATURES = 10 * MAX_WATERSHEDS
DEGREES = "EPSG:4326"
AREAS = 2
"""The dimension of polygons. Lines have 1, and points 0."""
_MAX_FIELDS = 1_000


@dataclass(frozen=True)
class Layer:
    name: str
    fields: dict[str, list[cells.Cell]]
    geometries: list[Any]
    """Shapely geometries; None for a feature that has none."""
    crs: str
    projected: bool
    """Known not to be in degrees."""
    warnings: tuple[str, ...] = ()

    @cached_property
    def dimension(self) -> int:
        import shapely

        return int(shapely.get_dimensions(self.geometries).max(initial=0))

    def ids(self, field: str) -> list[str]:
        """Any field may be tried as the id, so a cell that cannot be one is left as it is."""
        return [_as_id(cell) for cell in self.fields[field]]


@dataclass(frozen=True)
class MapFile:
    name: str
    layers: tuple[Layer, ...]

    def named(self, layer: str) -> tuple[Layer, ...]:
        """Every layer for ""."""
        exact = tuple(each for each in self.layers if layer in ("", each.name))
        found = exact or tuple(e for e in self.layers if cells.key(e.name) == cells.key(layer))
        if not found:
            names = ", ".join(each.name for each in self.layers)
            raise InputError(f"{self.name}: No layer is named {layer}. Its layers are: {names}.")
        return found

    def attributes(self, layer: Layer) -> Book:
        rows = [list(row) for row in zip(*layer.fields.values(), strict=True)]
        sheet = Sheet(self.name, layer.name * (len(self.layers) > 1), [list(layer.fields), *rows])
        return Book(self.name, (sheet,), layer.warnings)


def _as_id(cell: cells.Cell) -> str:
    try:
        return "" if cells.is_blank(cell) else cells.normalise_id(cell)
    except InputError:
        return cells.text(cell)


def require_few(features: int, file: str) -> None:
    if features > MAX_FEATURES:
        raise InputError(
            f"{file}: The limit is {MAX_WATERSHEDS:,} watersheds, in {MAX_FEATURES:,} features. "
            "Clip the map to the study area."
        )


def as_cell(value: object) -> cells.Cell:
    if isinstance(value, float):
        return value if value == value else ""
    return "" if value is None else str(value).encode(errors="replace").decode()


def fields_of(records: Sequence[Mapping[str, object]]) -> dict[str, list[cells.Cell]]:
    titles = list(dict.fromkeys(title for record in records for title in record))[:_MAX_FIELDS]
    return {title: [as_cell(record.get(title)) for record in records] for title in titles}
