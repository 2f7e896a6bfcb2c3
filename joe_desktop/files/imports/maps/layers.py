"""Opening a GeoPackage, a shapefile or GeoJSON.

GDAL follows virtual paths, addresses and references inside files. So it is given only a private
copy, under a name of ours, of a file whose signature has been checked; GeoJSON never reaches it.
"""

import json
import re
import shutil
import sqlite3
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from joe_desktop.files.tables import local
from joe_desktop.files.tables.cells import Cell
from joe_desktop.files.tables.decoding import code_page_warning, decode
from joe_desktop.model import InputError
from joe_desktop.model.base import MAX_WATERSHEDS

SIDECARS = (".shx", ".dbf", ".prj", ".cpg")
MAP_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".zip")
_SQLITE = b"SQLite format 3\x00"
_SHAPEFILE = b"\x00\x00\x27\x0a"
_MAX_FEATURES = 10 * MAX_WATERSHEDS


@dataclass(frozen=True)
class Layer:
    name: str
    fields: dict[str, list[Cell]]
    geometries: list[Any]
    """Shapely geometries; None for a feature that has none."""
    crs: str
    projected: bool
    """Known not to be in degrees."""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Map:
    name: str
    layers: tuple[Layer, ...]


def is_map(path: Path) -> bool:
    start = local.read_bytes(path, 2000)
    if start.startswith(local.ZIP_SIGNATURE):
        try:
            with zipfile.ZipFile(path) as archive:
                return bool(_map_members(archive))
        except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
            return path.suffix.lower() == ".zip"
    suffixes = (*MAP_SUFFIXES, *SIDECARS, ".vrt", ".kml", ".gml")
    return start.startswith((_SQLITE, _SHAPEFILE)) or path.suffix.lower() in suffixes


def read_map(given: Path | str) -> Map:
    path = local.local_file(given)
    if path.suffix.lower() in SIDECARS:
        path = local.local_file(_beside(path, ".shp") or path.with_suffix(".shp"))
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            layers = [
                layer
                for name, copy in _private_copies(path, Path(folder))
                for layer in _layers(copy, name, path.name)
            ]
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        NotImplementedError,
        UnicodeError,
        sqlite3.Error,
    ):
        raise local.damaged(path.name) from None
    except OSError as error:
        raise local.unreadable(path, error) from None
    if not any(layer.geometries for layer in layers):
        raise InputError(f"{path.name}: There are no shapes in it. Choose a map of the watersheds.")
    return Map(path.name, tuple(layer for layer in layers if layer.geometries))


def _beside(path: Path, suffix: str) -> Path | None:
    options = (path.with_suffix(suffix), path.with_suffix(suffix.upper()))
    return next((option for option in options if option.is_file()), None)


def _map_members(archive: zipfile.ZipFile) -> list[PurePosixPath]:
    members = map(PurePosixPath, archive.namelist())
    wanted = (".shp", ".gpkg", ".geojson")
    return [m for m in members if m.suffix.lower() in wanted and not m.name.startswith("._")]


def _private_copies(path: Path, folder: Path) -> Iterable[tuple[str, Path]]:
    if local.read_bytes(path, 4) != local.ZIP_SIGNATURE:
        is_shapefile = local.read_bytes(path, 4) == _SHAPEFILE
        files = {s: found for s in SIDECARS if is_shapefile and (found := _beside(path, s))}
        files[""] = path
        local.require_within_size(sum(file.stat().st_size for file in files.values()), path.name)
        for suffix, file in files.items():
            shutil.copyfile(file, folder / f"map{suffix}")
        yield path.stem, folder / "map"
        return
    with zipfile.ZipFile(path) as archive:
        local.check_archive(archive, path.name)
        members = {str(PurePosixPath(m.filename)).lower(): m for m in archive.infolist()}
        for number, member in enumerate(_map_members(archive)):
            for suffix in ("", *SIDECARS):
                name = str(member.with_suffix(suffix) if suffix else member).lower()
                if name in members:
                    copy = folder / f"map{number}{suffix}"
                    with archive.open(members[name]) as source, copy.open("wb") as target:
                        shutil.copyfileobj(source, target)
            yield member.stem, folder / f"map{number}"


def _layers(copy: Path, name: str, file: str) -> list[Layer]:
    start = local.read_bytes(copy, 200)
    if start.startswith(_SQLITE):
        package = copy.rename(copy.with_suffix(".gpkg"))
        return [_gdal_layer(package, t, t, crs, file) for t, crs in _feature_tables(package, file)]
    if start.startswith(_SHAPEFILE):
        if lacking := [s for s in (".shx", ".dbf") if not copy.with_suffix(s).exists()]:
            raise InputError(
                f"{file}: A shapefile is several files, and {name}{lacking[0]} is missing. "
                "Keep them all in one folder or one zip file."
            )
        prj = copy.with_suffix(".prj")
        crs = prj.read_text(encoding="latin-1") if prj.exists() else ""
        return [_gdal_layer(copy.rename(copy.with_suffix(".shp")), None, name, crs, file)]
    if start.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{"):
        return [_geojson_layer(copy, name, file)]
    raise InputError(
        f"{file}: This is not a map that can be opened, or it is damaged. "
        "Save the boundaries as a GeoPackage, a shapefile or GeoJSON."
    )


def _feature_tables(package: Path, file: str) -> list[tuple[str, str]]:
    """Each layer's name and the definition of its coordinate system."""
    with closing(sqlite3.connect(package)) as database:
        schema = [str(sql) for (sql,) in database.execute("SELECT sql FROM sqlite_master")]
        virtual = [sql for sql in schema if sql.upper().startswith("CREATE VIRTUAL")]
        if any(re.search(r"using\W+virtual", sql, re.IGNORECASE) for sql in virtual):
            raise InputError(f"{file}: It refers to data outside itself. Export the layer afresh.")
        rows = database.execute(
            "SELECT table_name, definition FROM gpkg_geometry_columns "
            "LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
        )
        return [(str(table), str(definition)) for table, definition in rows]


def _gdal_layer(path: Path, layer: str | None, name: str, definition: str, file: str) -> Layer:
    import pyogrio.raw
    import shapely

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            meta, _, shapes, columns = pyogrio.raw.read(
                path, layer=layer, force_2d=True, max_features=_MAX_FEATURES + 1,
                datetime_as_string=True,
            )  # fmt: skip
            geometries = list(shapely.from_wkb(shapes, on_invalid="ignore"))
    except Exception:
        # pyogrio reports damage through errors of many kinds, not only its own.
        raise local.damaged(file) from None
    _require_few(len(geometries), file)
    fields = {
        str(title): [_cell(value) for value in column.tolist()]
        for title, column in zip(meta["fields"], columns, strict=True)
    }
    projected = definition.lstrip().upper().startswith("PROJ")
    return Layer(name, fields, geometries, meta["crs"] or "", projected)


def _geojson_layer(path: Path, name: str, file: str) -> Layer:
    import shapely

    text, code_page = decode(local.read_bytes(path), file)
    try:
        document = json.loads(text)
        features = [document] if document["type"] == "Feature" else document["features"]
        _require_few(len(features), file)
        records = [{"id": f.get("id"), **(f.get("properties") or {})} for f in features]
        shapes = [feature.get("geometry") for feature in features]
        geometries = [shapely.geometry.shape(shape) if shape else None for shape in shapes]
        named = str(((document.get("crs") or {}).get("properties") or {}).get("name", ""))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError,
            shapely.errors.ShapelyError):  # fmt: skip
        raise InputError(
            f"{file}: This is not GeoJSON with features, or it is cut short. Export it again."
        ) from None
    titles = dict.fromkeys(title for record in records for title in record)
    fields = {t: [_cell(record.get(t)) for record in records] for t in list(titles)[:1000]}
    code = re.search(r"EPSG:+(\d+)", named)
    crs = f"EPSG:{code[1]}" if code else "EPSG:4326"
    guesses = (code_page_warning(text, file, code_page),) if code_page else ()
    return Layer(name, fields, geometries, crs, projected=False, warnings=guesses)


def _require_few(features: int, file: str) -> None:
    if features > _MAX_FEATURES:
        raise InputError(
            f"{file}: The limit is {MAX_WATERSHEDS:,} watersheds, in {_MAX_FEATURES:,} features. "
            "Clip the map to the study area."
        )


def _cell(value: object) -> Cell:
    if isinstance(value, float):
        return value if value == value else ""
    return "" if value is None else str(value).encode(errors="replace").decode()
