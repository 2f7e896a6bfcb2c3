"""Opening a GeoPackage, a shapefile, a File Geodatabase, GeoJSON or KML, zipped or not.

GDAL follows virtual paths, addresses and references inside files. So it is given only a private
copy, under a name of ours, of a file whose signature has been checked.
"""

import re
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.features import Layer, MapFile
from joe_desktop.files.imports.maps.geojson import geojson_layers
from joe_desktop.files.imports.maps.kml import kml_layers
from joe_desktop.files.tables import local
from joe_desktop.model import InputError

SIDECARS = (".shx", ".dbf", ".prj", ".cpg")
MAP_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".kml", ".kmz", ".zip")
MAP_PATTERNS = " ".join(f"*{suffix}" for suffix in MAP_SUFFIXES) + " gdb"
"""For a file chooser, which cannot pick a geodatabase's folder, but can its file named gdb."""
FORMATS = "a GeoPackage, a shapefile, GeoJSON, KML, KMZ or a File Geodatabase"
_SQLITE = b"SQLite format 3\x00"
_SHAPEFILE = b"\x00\x00\x27\x0a"
_JOURNALS = ("-wal", "-journal")
_CATALOGUE = "a00000001.gdbtable"
_GEODATABASE_FILE = re.compile(r"a[0-9a-f]{8}\.gdb(table|tablx|indexes)|gdb|timestamps")


def geodatabase_of(path: Path) -> Path | None:
    """The File Geodatabase that this folder is, or that this file is a part of."""
    folder = path.parent if _GEODATABASE_FILE.fullmatch(path.name) else path
    try:
        return folder if (folder / _CATALOGUE).is_file() else None
    except (OSError, ValueError):
        return None


def is_map(given: Path | str) -> bool:
    local.require_local(given)
    if geodatabase_of(Path(given)):
        return True
    path = local.local_file(given)
    start = local.read_bytes(path, 2000)
    if start.startswith(local.ZIP_SIGNATURE):
        try:
            with zipfile.ZipFile(path) as archive:
                return bool(_map_members(archive))
        except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
            return path.suffix.lower() in MAP_SUFFIXES
    suffixes = (*MAP_SUFFIXES, *SIDECARS, ".vrt", ".gml")
    return start.startswith((_SQLITE, _SHAPEFILE)) or path.suffix.lower() in suffixes


def read_map(given: Path | str) -> MapFile:
    local.require_local(given)
    path = geodatabase_of(Path(given)) or local.local_file(given)
    if path.suffix.lower() in SIDECARS:
        path = local.local_file(_beside(path, ".shp") or path.with_suffix(".shp"))
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            layers = [
                layer
                for name, copy in _private_copies(path, Path(folder))
                for layer in _layers(copy, name, path.name)
                if layer.geometries
            ]
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError,
            sqlite3.Error):  # fmt: skip
        raise local.damaged(path.name) from None
    except OSError as error:
        raise local.unreadable(path, error) from None
    if not layers:
        raise InputError(
            f"{path.name}: There are no shapes in it, and links to other files are not followed. "
            "Choose a map that holds the shapes itself."
        )
    return MapFile(path.name, tuple(layers))


def _beside(path: Path, suffix: str) -> Path | None:
    options = (path.with_suffix(suffix), path.with_suffix(suffix.upper()))
    return next((option for option in options if option.is_file()), None)


def _map_members(archive: zipfile.ZipFile) -> list[PurePosixPath]:
    members = (PurePosixPath(name.replace("\\", "/")) for name in archive.namelist())
    wanted = (".shp", ".gpkg", ".geojson", ".kml")
    return [
        member
        for member in members
        if member.suffix.lower() in wanted or member.name == _CATALOGUE
        if not member.name.startswith("._")
    ]


def _private_copies(path: Path, folder: Path) -> Iterable[tuple[str, Path]]:
    if path.is_file() and local.read_bytes(path, 4) == local.ZIP_SIGNATURE:
        yield from _unpacked(path, folder)
        return
    copy = folder / "map"
    if path.is_dir():
        copy.mkdir()
        found = (each for each in path.iterdir() if _GEODATABASE_FILE.fullmatch(each.name))
        files = {f"map/{each.name}": each for each in found}
    elif local.read_bytes(path, 4) == _SHAPEFILE:
        files = {"map": path} | {f"map{s}": file for s in SIDECARS if (file := _beside(path, s))}
    else:
        # While a GIS has a GeoPackage open, its latest edits are in a journal beside it.
        files = {"map": path} | {f"map.gpkg{end}": Path(f"{path}{end}") for end in _JOURNALS}
    files = {name: file for name, file in files.items() if file.is_file()}
    local.require_within_size(sum(file.stat().st_size for file in files.values()), path.name)
    for name, file in files.items():
        shutil.copyfile(file, folder / name)
    yield path.stem, copy


def _unpacked(path: Path, folder: Path) -> Iterable[tuple[str, Path]]:
    with zipfile.ZipFile(path) as archive:
        local.check_archive(archive, path.name)
        members = {
            PurePosixPath(each.filename.replace("\\", "/").lower()): each
            for each in archive.infolist()
        }
        for number, member in enumerate(_map_members(archive)):
            copy, lower = f"map{number}", PurePosixPath(str(member).lower())
            if member.name == _CATALOGUE:
                (folder / copy).mkdir()
                inside = (each for each in members if each.parent == lower.parent)
                files = {
                    f"{copy}/{e.name}": e for e in inside if _GEODATABASE_FILE.fullmatch(e.name)
                }
            else:
                files = {copy: lower, f"{copy}.gpkg-wal": PurePosixPath(f"{lower}-wal")}
                files |= {copy + suffix: lower.with_suffix(suffix) for suffix in SIDECARS}
            for name, inner in files.items():
                if inner in members:
                    with archive.open(members[inner]) as source, (folder / name).open("wb") as out:
                        shutil.copyfileobj(source, out)
            yield member.stem, folder / copy


def _layers(copy: Path, name: str, file: str) -> list[Layer]:
    if copy.is_dir():
        return gdal.read_layers(copy.rename(copy.with_suffix(".gdb")), "OpenFileGDB", file)
    start = local.read_bytes(copy, 2000)
    if start.startswith(_SQLITE):
        return gdal.geopackage_layers(copy.rename(copy.with_suffix(".gpkg")), file)
    if start.startswith(_SHAPEFILE):
        if lacking := [s for s in (".shx", ".dbf") if not copy.with_suffix(s).exists()]:
            raise InputError(
                f"{file}: A shapefile is several files, and {name}{lacking[0]} is missing. "
                "Keep them all in one folder or one zip file."
            )
        return [gdal.shapefile_layer(copy.rename(copy.with_suffix(".shp")), name, file)]
    if start.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{"):
        return geojson_layers(copy.rename(copy.with_suffix(".geojson")), name, file)
    if re.search(rb"<(\w+:)?kml\b", start.replace(b"\x00", b"")):
        return kml_layers(copy.rename(copy.with_suffix(".kml")), name, file)
    raise InputError(
        f"{file}: This is not a map that can be opened, or it is damaged. Save it as {FORMATS}."
    )
