"""GeoJSON. GDAL would follow an address given as a coordinate system, so its copy has none."""

import json
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.features import DEGREES, Layer
from joe_desktop.files.tables import local
from joe_desktop.files.tables.decoding import code_page_warning, decode
from joe_desktop.model import InputError

# An authority, perhaps the version of its register, and a code: urn:ogc:def:crs:EPSG:6.6:3400.
_CODE = re.compile(r"\b(EPSG|ESRI|IGNF)(?:[:/][\d.]*[:/]|:|\.xml#)(\w+)/?$", re.IGNORECASE)
_LONGITUDE_FIRST = {"CRS84": DEGREES, "CRS83": "EPSG:4269", "CRS27": "EPSG:4267"}


def geojson_layers(copy: Path, name: str, file: str) -> list[Layer]:
    systems = []

    def for_gdal(member: dict[str, Any]) -> dict[str, Any]:
        for key in [key for key in member if key.lower().startswith("crs")]:
            if isinstance(member[key], dict):
                systems.append(member.pop(key))
        # GDAL would take a feature's own id for the number of its row.
        if member.get("type") == "Feature" and "id" in member:
            member["properties"] = {"id": member.pop("id"), **(member.get("properties") or {})}
        return member

    try:
        text, code_page = decode(local.read_bytes(copy), file)
        document = json.loads(text, object_hook=for_gdal)
        crs = _crs(systems[-1] if systems else {})
        # With the type first, GDAL knows the format from the start of the file.
        plain = json.dumps({"type": document["type"], **document})
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{file}: This is not GeoJSON with features, or it is cut short. Export it again."
        ) from None
    copy.write_text(plain, encoding="ascii")
    warnings = [code_page_warning(text, file, code_page)] if code_page else []
    if not crs:
        warnings.append(
            f"{file}: Its coordinate system is not recognised. The shapes are drawn as they are, "
            "and an exported map will name no coordinate system."
        )
    layers = gdal.read_layers(copy, "GeoJSON", file, DATE_AS_STRING="YES")
    return [replace(layer, name=name, crs=crs, warnings=tuple(warnings)) for layer in layers]


def _crs(member: dict[str, Any]) -> str:
    about = member.get("properties") or {}
    if "code" in about:
        named = f"{member.get('type')}:{about['code']}"
    else:
        named = str(about.get("name") or about.get("href") or "CRS84").strip()
    if code := _CODE.search(named[-200:]):
        return f"{code[1].upper()}:{code[2]}"
    return _LONGITUDE_FIRST.get(named[-5:].upper(), "")
