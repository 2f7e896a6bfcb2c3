"""GeoJSON. It is read here because GDAL would follow an address given as its coordinate system."""

import json
import re
from typing import Any

from joe_desktop.files.imports.maps.features import DEGREES, Layer, fields_of, require_few
from joe_desktop.files.tables.decoding import code_page_warning, decode
from joe_desktop.model import InputError

# An authority, perhaps the version of its register, and a code: urn:ogc:def:crs:EPSG:6.6:3400.
_CODE = re.compile(r"\b(EPSG|ESRI|IGNF)(?:[:/][\d.]*[:/]|:|\.xml#)(\w+)/?$", re.IGNORECASE)
_LONGITUDE_FIRST = {"CRS84": DEGREES, "CRS83": "EPSG:4269", "CRS27": "EPSG:4267"}


def geojson_layer(data: bytes, name: str, file: str) -> Layer:
    import shapely

    text, code_page = decode(data, file)
    try:
        document = json.loads(text)
        features = [document] if document["type"] == "Feature" else document["features"]
        require_few(len(features), file)
        records = [{"id": f.get("id"), **(f.get("properties") or {})} for f in features]
        shapes = [feature.get("geometry") for feature in features]
        geometries = [shapely.geometry.shape(shape) if shape else None for shape in shapes]
        crs = _crs(document.get("crs") or {})
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError,
            shapely.errors.ShapelyError):  # fmt: skip
        raise InputError(
            f"{file}: This is not GeoJSON with features, or it is cut short. Export it again."
        ) from None
    warnings = [code_page_warning(text, file, code_page)] if code_page else []
    if not crs:
        warnings.append(
            f"{file}: Its coordinate system is not recognised. The shapes are drawn as they are, "
            "and an exported map will name no coordinate system."
        )
    return Layer(name, fields_of(records), geometries, crs, False, tuple(warnings))


def _crs(member: dict[str, Any]) -> str:
    about = member.get("properties") or {}
    if "code" in about:
        named = f"{member.get('type')}:{about['code']}"
    else:
        named = str(about.get("name") or about.get("href") or "CRS84").strip()
    if code := _CODE.search(named[-200:]):
        return f"{code[1].upper()}:{code[2]}"
    return _LONGITUDE_FIRST.get(named[-5:].upper(), "")
