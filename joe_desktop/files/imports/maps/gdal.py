"""Reading a private copy of a map through GDAL, and its change of coordinate system."""

import re
import sqlite3
import struct
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from joe_desktop.files.imports.maps.features import MAX_FEATURES, Layer, as_cell, require_few
from joe_desktop.files.imports.tables.ids import has_decimals
from joe_desktop.files.imports.tables.titles import is_row_number
from joe_desktop.files.tables import local
from joe_desktop.files.tables.cells import Cell, text
from joe_desktop.files.tables.decoding import code_page_warning, decode
from joe_desktop.model import InputError

_LANGUAGE_BYTE = 29
"""Where a .dbf file may name its code page."""


def read_layers(path: Path, driver: str, file: str, **options: str) -> list[Layer]:
    """Every layer that has shapes. `options` are pyogrio's, or the driver's own."""
    import pyogrio

    # Only some drivers can be named in front of a path. The others are checked in `_layer`.
    prefixed = {"GPKG": f'GPKG:"{path.as_posix()}"', "GeoJSON": f"GeoJSON:{path}"}
    source = prefixed.get(driver, str(path))
    with _reading(file):
        drawn = [number for number, (_, kind) in enumerate(pyogrio.list_layers(source)) if kind]
        return [_layer(source, number, driver, file, options) for number in drawn]


def geopackage_layers(package: Path, file: str) -> list[Layer]:
    # Opening it also takes in the edits that wait in its -wal file.
    with closing(sqlite3.connect(package)) as database:
        schema = [str(sql) for (sql,) in database.execute("SELECT sql FROM sqlite_master")]
    virtual = [sql for sql in schema if sql.upper().startswith("CREATE VIRTUAL")]
    if any(re.search(r"using\W+virtual", sql, re.IGNORECASE) for sql in virtual):
        raise InputError(f"{file}: It refers to data outside itself. Export the layer afresh.")
    return read_layers(package, "GPKG", file)


def shapefile_layer(path: Path, name: str, file: str) -> Layer:
    _require_whole(path, file)

    def read(**options: str) -> Layer:
        layers = read_layers(path, "ESRI Shapefile", file, **options)
        return replace(layers[0], name=name) if layers else Layer(name, {}, [], "", False)

    if path.with_suffix(".cpg").exists():
        return read()
    # Latin-1 hands over the bytes unchanged.
    layer = read(encoding="ISO-8859-1")
    words = (str(cell) for title, column in layer.fields.items() for cell in (title, *column))
    accented = "\n".join(dict.fromkeys(word for word in words if not word.isascii()))
    sample, code_page = decode(accented.encode("latin-1"), file)
    if code_page and local.read_bytes(path.with_suffix(".dbf"), 32)[_LANGUAGE_BYTE]:
        return read()

    def decoded(cell: Cell) -> Cell:
        if not isinstance(cell, str):
            return cell
        return cell.encode("latin-1").decode(code_page or "utf-8", "ignore")

    fields = {str(decoded(t)): list(map(decoded, column)) for t, column in layer.fields.items()}
    guesses = (code_page_warning(sample, file, code_page),) if code_page else ()
    return replace(layer, fields=fields, warnings=guesses)


def _require_whole(path: Path, file: str) -> None:
    """Some releases of GDAL read what is left of a file that is cut short, and say nothing."""
    table = local.read_bytes(path.with_suffix(".dbf"), 12).ljust(12, b"\x00")
    records, start, width = struct.unpack_from("<IHH", table, 4)
    lengths = {".dbf": start + records * width}
    for suffix in (".shp", ".shx"):
        header = local.read_bytes(path.with_suffix(suffix), 28)
        lengths[suffix] = 2 * int.from_bytes(header[24:], "big")
    if any(path.with_suffix(s).stat().st_size < length for s, length in lengths.items()):
        raise local.damaged(file)


@contextmanager
def _reading(file: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (InputError, MemoryError):
        raise
    except (TypeError, ImportError) as error:
        raise local.reader_failed(file, "pyogrio", error) from error
    except Exception:
        # pyogrio reports damage through errors of many kinds, not only its own.
        raise local.damaged(file) from None


def _layer(source: str, number: int, driver: str, file: str, options: dict[str, str]) -> Layer:
    import pyogrio.raw
    import shapely

    about = pyogrio.read_info(source, number)
    if about["driver"] != driver:
        raise local.damaged(file)
    meta, keys, shapes, columns = pyogrio.raw.read(
        source, layer=number, force_2d=True, max_features=MAX_FEATURES + 1, return_fids=True,
        datetime_as_string=True, **options,
    )  # fmt: skip
    require_few(len(shapes), file)
    content = dict(zip(map(str, meta["fields"]), columns, strict=True))
    fields = {title: list(map(as_cell, _values(column))) for title, column in content.items()}
    # The primary key may be the watersheds' id. One that only counts the rows is a last resort.
    labels = (each for each in fields.values() if not has_decimals(map(text, each)))
    key = about["fid_column"]
    if key and not (is_row_number(key) and any(len(set(each)) == len(keys) for each in labels)):
        fields.setdefault(key, list(map(as_cell, keys.tolist())))
    geometries = list(shapely.from_wkb(shapes, on_invalid="fix"))
    crs = meta["crs"] or ""
    projected = crs.upper().startswith("PROJ")
    if esri := re.search(r'AUTHORITY\["ESRI","(\d+)"\]\]$', crs):
        crs = f"ESRI:{esri[1]}"
    return Layer(about["layer_name"], fields, geometries, crs, projected)


def _values(column: Any) -> Any:
    """A single-precision 0.1 is 0.1, and not 0.10000000149, which a step curve could notice."""
    return (column.astype(str).astype(float) if column.dtype == "float32" else column).tolist()


def reprojected(shapes: Sequence[Any], source: str, target: str) -> list[Any]:
    """The shapes in another coordinate system; None for one that has no place in it.

    pyogrio has no call for this, but its GeoPackage driver has the SQL function.
    """
    import numpy as np
    import pyogrio.raw
    import shapely

    if source == target:
        return list(shapes)
    if not all(re.match(r"\w+:\w+$|[A-Z_]+\[", crs) for crs in (source, target)):
        raise InputError("The two maps' coordinate systems are not both known.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "shapes.gpkg")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                for name, crs, content in (("a", source, shapes), ("b", target, shapes[:1])):
                    pyogrio.raw.write(
                        str(path), shapely.to_wkb(np.array(content, dtype=object)), [], [],
                        layer=name, driver="GPKG", crs=crs, geometry_type="Unknown",
                        layer_options={"SPATIAL_INDEX": "NO"},
                    )  # fmt: skip
                system = "SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = 'b'"
                query = f"SELECT ST_Transform(geom, ({system})) AS geom FROM a ORDER BY fid"
                moved = pyogrio.raw.read(str(path), sql=query)[2]
        except RuntimeError as error:
            raise InputError(f"The coordinates cannot be converted ({error}).") from None
    return [None] * len(shapes) if moved is None else list(shapely.from_wkb(moved))
