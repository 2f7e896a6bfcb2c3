"""KML, as Google Earth and GIS programs write it. Links to other documents are never followed."""

import html
import re
from collections import defaultdict
from pathlib import Path

from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.features import DEGREES, Layer, fields_of, require_few
from joe_desktop.files.tables import local
from joe_desktop.files.tables.decoding import code_page_warning, decode

# ArcGIS keeps a feature's attributes only as a table in its pop-up.
_POP_UP_ROW = re.compile(r"<t[dh][^<>]*>([^<>]*)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>\s*</tr>", re.I)
_KINDS = ("points", "lines", "polygons")
_DISPLAY = ("description", "timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude",
            "visibility", "drawOrder", "icon", "snippet")  # fmt: skip
"""The fields in which GDAL reports how Google Earth shows a placemark."""
_OWN = {"LIBKML_NAME_FIELD": "kml_name", "LIBKML_ID_FIELD": "kml_id"}
"""Other titles for a placemark's own name and id, so that its data can have the usual ones."""


def kml_layers(copy: Path, name: str, file: str) -> list[Layer]:
    """A layer for each kind of shape, however the placemarks are sorted into folders."""
    import pyogrio
    import shapely

    text, code_page = decode(local.read_bytes(copy), file)
    # The first document of a KMZ file often only links to the others.
    if "Placemark" not in text:
        return []
    # GDAL knows KML only in UTF-8, which is what a file with no declaration is in.
    copy.write_text(re.sub(r"^\s*<\?xml[^<>]*>", "", text).lstrip(), encoding="utf-8")
    pyogrio.set_gdal_config_options(_OWN)
    kinds = defaultdict(list)
    for folder in gdal.read_layers(copy, "LIBKML", file):
        for number, shape in enumerate(folder.geometries):
            # GDAL puts a point that has no coordinates at zero.
            if shape is not None and not shape.is_empty and any(shape.bounds):
                record = _record({title: each[number] for title, each in folder.fields.items()})
                kinds[int(shapely.get_dimensions(shape))].append((record, shape))
    require_few(sum(map(len, kinds.values())), file)
    return [
        Layer(
            name if len(kinds) == 1 else f"{name} ({_KINDS[kind]})",
            fields_of([record for record, _ in found]),
            [shape for _, shape in found],
            DEGREES,
            projected=False,
            warnings=(code_page_warning(text, file, code_page),) if code_page else (),
        )
        for kind, found in kinds.items()
    ]


def _record(fields: dict[str, object]) -> dict[str, object]:
    pop_up = _POP_UP_ROW.findall(str(fields.get("description", "")))
    record: dict[str, object] = {html.unescape(k).strip(): html.unescape(v) for k, v in pop_up}
    record |= {t: cell for t, cell in fields.items() if t not in (*_DISPLAY, *_OWN.values())}
    if label := fields.get("kml_name"):
        record["label" if "name" in map(str.lower, record) else "name"] = label
    return record
