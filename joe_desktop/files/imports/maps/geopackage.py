"""A GeoPackage (OGC 12-128): an SQLite file whose shapes are WKB behind a short header.

Plain layers are read here, since loading GDAL and what comes with it takes longer than the rest of
an import. Anything unusual, such as arcs, goes to GDAL.
"""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.features import MAX_FEATURES, Layer, as_cell, require_few
from joe_desktop.model import InputError

_HEADER = 8
_ENVELOPES = (0, 32, 48, 48, 64)
"""Their lengths in bytes, by the code in the header's flags."""
_LAYERS = (
    "SELECT table_name, column_name, upper(organization), organization_coordsys_id, definition "
    "FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
)


def geopackage_layers(package: Path, file: str) -> list[Layer]:
    # Opening it also takes in the edits that wait in its -wal file.
    with closing(sqlite3.connect(package)) as database:
        schema = [str(sql) for (sql,) in database.execute("SELECT sql FROM sqlite_master")]
        virtual = [sql for sql in schema if sql.upper().startswith("CREATE VIRTUAL")]
        if any(re.search(r"using\W+virtual", sql, re.IGNORECASE) for sql in virtual):
            raise InputError(f"{file}: It refers to data outside itself. Export the layer afresh.")
        found = []
        for table, column, authority, code, definition in database.execute(_LAYERS).fetchall():
            crs = f"{authority}:{code}" if authority in ("EPSG", "ESRI") else ""
            projected = str(definition).lstrip().upper().startswith("PROJ")
            plain = crs and _plain_layer(database, str(table), str(column), crs, projected, file)
            found.append((plain, str(table), str(definition)))
    return [plain or gdal.geopackage_layer(package, t, d, file) for plain, t, d in found]


def _plain_layer(
    database: sqlite3.Connection, table: str, column: str, crs: str, projected: bool, file: str
) -> Layer | None:
    import shapely

    quoted = '"' + table.replace('"', '""') + '"'
    try:
        about = database.execute(f"PRAGMA table_info({quoted})").fetchall()
        keys = [name for _, name, _, _, _, is_key in about if is_key]
        if not keys:
            return None
        rows = database.execute(f"SELECT * FROM {quoted} LIMIT {MAX_FEATURES + 1}").fetchall()
        content = dict(zip((each[1] for each in about), zip(*rows, strict=True), strict=False))
        shapes = shapely.from_wkb([_wkb(blob) for blob in content.pop(column, ())])
    except (
        sqlite3.Error,
        LookupError,
        TypeError,
        NotImplementedError,
        shapely.errors.ShapelyError,
    ):
        return None
    require_few(len(rows), file)
    if (
        len(shapes) < len(rows)
        or (shapely.get_type_id(shapes) > shapely.GeometryType.GEOMETRYCOLLECTION).any()
    ):
        return None
    fields = {t: list(map(as_cell, cells)) for t, cells in content.items() if t not in keys}
    return Layer(table, fields, list(shapely.force_2d(shapes)), crs, projected)


def _wkb(blob: bytes | None) -> bytes | None:
    return None if blob is None else blob[_HEADER + _ENVELOPES[blob[3] >> 1 & 7] :]
