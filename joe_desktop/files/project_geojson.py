"""A project's boundaries as a GeoJSON file that a GIS can open."""

import json
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Raw, Struct

from joe_desktop.model import Boundaries, InputError

Position = Annotated[list[float], Meta(min_length=2, max_length=3)]
Line = Annotated[list[Position], Meta(min_length=2)]
Ring = Annotated[list[Position], Meta(min_length=4)]


def _require_closed(rings: list[Ring]) -> None:
    if any(ring[0] != ring[-1] for ring in rings):
        raise ValueError("A ring does not end where it starts")


# The class names are the geometry types of RFC 7946.
class Point(Struct, tag=True):
    coordinates: Position


class MultiPoint(Struct, tag=True):
    coordinates: list[Position]


class LineString(Struct, tag=True):
    coordinates: Line


class MultiLineString(Struct, tag=True):
    coordinates: list[Line]


class Polygon(Struct, tag=True):
    coordinates: list[Ring]

    def __post_init__(self) -> None:
        _require_closed(self.coordinates)


class MultiPolygon(Struct, tag=True):
    coordinates: list[list[Ring]]

    def __post_init__(self) -> None:
        for rings in self.coordinates:
            _require_closed(rings)


class GeometryCollection(Struct, tag=True):
    geometries: "list[Geometry]"


Geometry = (
    Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon | GeometryCollection
)


class _Feature(Struct):
    # Text is read by `json`, which unlike msgspec accepts half of a surrogate pair.
    properties: Raw
    geometry: Raw


class _Collection(Struct):
    type: Literal["FeatureCollection"]
    features: list[_Feature]
    geographic: bool
    crs: Raw = Raw(b"null")


def encode_boundaries(boundaries: Boundaries) -> bytes:
    """A feature a line, with each geometry's text as it stands."""
    crs = {"type": "name", "properties": {"name": boundaries.crs}} if boundaries.crs else None
    features = ",\n".join(
        f'{{"type": "Feature", "properties": {json.dumps({"id": key})}, "geometry": {geometry}}}'
        for key, geometry in boundaries.geometries.items()
    )
    return (
        f'{{"type": "FeatureCollection", "crs": {json.dumps(crs)}, '
        f'"geographic": {json.dumps(bool(boundaries.geographic))}, "features": [\n{features}\n]}}\n'
    ).encode()


def decode_boundaries(data: bytes) -> Boundaries:
    """Every geometry is checked here, so that a bad one cannot reach the map."""
    collection = msgspec.json.decode(data, type=_Collection)
    checker = msgspec.json.Decoder(Geometry)
    geometries = {}
    for feature in collection.features:
        key = _text(json.loads(bytes(feature.properties)), "id")
        try:
            checker.decode(feature.geometry)
        except msgspec.DecodeError as error:
            raise InputError(f"The outline of {key} is not a valid shape ({error}).") from error
        geometries[key] = bytes(feature.geometry).decode()
    crs = json.loads(bytes(collection.crs))
    name = _text(crs.get("properties"), "name") if isinstance(crs, dict) else ""
    return Boundaries(geometries, name, collection.geographic)


def _text(properties: object, key: str) -> str:
    value = properties.get(key) if isinstance(properties, dict) else None
    if not isinstance(value, str):
        raise InputError(f"Part of the map has no {key}.")
    return value
