"""KML, as Google Earth and GIS programs write it. Links to other documents are never followed."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

from joe_desktop.files.imports.maps.features import DEGREES, Layer, fields_of, require_few
from joe_desktop.files.tables import local
from joe_desktop.model import InputError

# ArcGIS keeps a feature's attributes only as a table in its pop-up.
_POP_UP_ROW = re.compile(r"<t[dh][^<>]*>([^<>]*)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>\s*</tr>", re.I)
_KINDS = ("points", "lines", "polygons")


def kml_layers(data: bytes, name: str, file: str) -> list[Layer]:
    """A layer for each kind of shape, however the placemarks are sorted into folders."""
    import shapely

    kinds = defaultdict(list)
    try:
        placemarks = fromstring(data.lstrip()).findall(".//{*}Placemark")
        require_few(len(placemarks), file)
        for placemark in placemarks:
            if parts := list(_shapes(placemark)):
                shape = parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)
                kinds[int(shapely.get_dimensions(shape))].append((_record(placemark), shape))
    except InputError:
        raise
    except (ParseError, ValueError, LookupError, shapely.errors.ShapelyError):
        raise local.damaged(file) from None
    return [
        Layer(
            name if len(kinds) == 1 else f"{name} ({_KINDS[kind]})",
            fields_of([record for record, _ in found]),
            [shape for _, shape in found],
            DEGREES,
            projected=False,
        )
        for kind, found in kinds.items()
    ]


def _record(placemark: Element) -> dict[str, object]:
    pop_up = _POP_UP_ROW.findall(placemark.findtext("{*}description") or "")
    record: dict[str, object] = {html.unescape(k).strip(): html.unescape(v) for k, v in pop_up}
    for data in placemark.iterfind(".//{*}Data"):
        record[data.get("name", "")] = data.findtext("{*}value")
    for data in placemark.iterfind(".//{*}SimpleData"):
        record[data.get("name", "")] = data.text
    if label := placemark.findtext("{*}name"):
        record["label" if "name" in map(str.lower, record) else "name"] = label
    return record


def _shapes(placemark: Element) -> Iterator[Any]:
    import shapely

    for polygon in placemark.iterfind(".//{*}Polygon"):
        outer, holes = (
            [_places(ring) for ring in polygon.iterfind(f"{{*}}{side}BoundaryIs/{{*}}LinearRing")]
            for side in ("outer", "inner")
        )
        yield shapely.Polygon(outer[0], holes)
    for line in placemark.iterfind(".//{*}LineString"):
        yield shapely.LineString(_places(line))
    for point in placemark.iterfind(".//{*}Point"):
        yield shapely.Point(_places(point)[0])


def _places(element: Element) -> list[tuple[float, float]]:
    written = " ".join((element.findtext("{*}coordinates") or "").split())
    places = (place.split(",") for place in re.sub(" ?, ?", ",", written).split())
    return [(float(place[0]), float(place[1])) for place in places]
