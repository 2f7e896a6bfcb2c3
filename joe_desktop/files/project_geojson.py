"""A project's boundaries as a GeoJSON file that a GIS can open."""

import json
from typing import Annotated

import msgspec
from msgspec import Meta, Raw, Struct

from joe_desktop.model import Boundaries, InputError

Position = Annotated[list[float], Meta(min_length=2, max_length=3)]
Line = list[Position]


# The rules are those of GEOS, which draws the map, and are looser than RFC 7946: real layers have
# slivers and empty parts, and whatever can be imported must be savable.
def _check_line(line: Line) -> None:
    if len(line) == 1:
        raise ValueError("A line has only one point")


def _check_rings(rings: list[Line]) -> None:
    if any(ring and (len(ring) < 3 or ring[0] != ring[-1]) for ring in rings):
        raise ValueError("A ring does not end where it starts")
    if any(rings) and not rings[0]:
        raise ValueError("A polygon has holes but no outside")


# The class names are GeoJSON's geometry types.
class Point(Struct, tag=True):
    coordinates: Position


class MultiPoint(Struct, tag=True):
    coordinates: list[Position]


class LineString(Struct, tag=True):
    coordinates: Line

    def __post_init__(self) -> None:
        _check_line(self.coordinates)


class MultiLineString(Struct, tag=True):
    coordinates: list[Line]

    def __post_init__(self) -> None:
        for line in self.coordinates:
            _check_line(line)


class Polygon(Struct, tag=True):
    coordinates: list[Line]

    def __post_init__(self) -> None:
        _check_rings(self.coordinates)


class MultiPolygon(Struct, tag=True):
    coordinates: list[list[Line]]

    def __post_init__(self) -> None:
        for rings in self.coordinates:
            _check_rings(rings)


class GeometryCollection(Struct, tag=True):
    geometries: "list[Geometry]"


Geometry = (
    Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon | GeometryCollection
)


class _Properties(Struct, omit_defaults=True):
    id: str
    exact_id: str = ""
    """The id as JSON text, in the rare case that it holds half of a surrogate pair."""


class _Feature(Struct, tag="Feature"):
    properties: _Properties
    geometry: Raw


class _Name(Struct):
    name: str


class _Crs(Struct, tag="name"):
    """As in the GeoJSON of 2008, which GIS programs still read: RFC 7946 allows only degrees."""

    properties: _Name


class _Collection(Struct, tag="FeatureCollection"):
    crs: _Crs | None
    geographic: bool
    features: list[_Feature]


def encode_boundaries(boundaries: Boundaries) -> bytes:
    """Each geometry's text goes in as it stands."""
    crs = _Crs(_Name(_encodable(boundaries.crs))) if boundaries.crs else None
    features = [
        _Feature(_properties(key), Raw(text)) for key, text in boundaries.geometries.items()
    ]
    return msgspec.json.encode(_Collection(crs, bool(boundaries.geographic), features))


def decode_boundaries(data: bytes) -> Boundaries:
    """Every geometry is checked here, so that a bad one cannot reach the map."""
    collection = msgspec.json.decode(data, type=_Collection)
    checker = msgspec.json.Decoder(Geometry)
    geometries = {}
    for feature in collection.features:
        names = feature.properties
        key = str(json.loads(names.exact_id)) if names.exact_id else names.id
        try:
            checker.decode(feature.geometry)
        except msgspec.DecodeError as error:
            raise InputError(f"The outline of {key} is not a valid shape ({error}).") from error
        geometries[key] = bytes(feature.geometry).decode()
    crs = collection.crs.properties.name if collection.crs else ""
    return Boundaries(geometries, crs, collection.geographic)


def _properties(key: str) -> _Properties:
    shown = _encodable(key)
    return _Properties(shown, "" if shown == key else json.dumps(key))


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
