"""The formats that GDAL reads, from a private copy, and its change of coordinate system."""

import re
import struct
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from joe_desktop.files.imports.maps.features import MAX_FEATURES, Layer, as_cell, require_few
from joe_desktop.files.tables import local
from joe_desktop.files.tables.cells import Cell
from joe_desktop.files.tables.decoding import code_page_warning, likeliest_code_page
from joe_desktop.model import InputError

_LANGUAGE_BYTE = 29
"""Where a .dbf file may name its code page."""


def geopackage_layer(package: Path, table: str, definition: str, file: str) -> Layer:
    return _layer(f'GPKG:"{package.as_posix()}"', "GPKG", table, definition, file)


def geodatabase_layers(folder: Path, file: str) -> list[Layer]:
    import pyogrio

    with _reading(file):
        names = [str(name) for name, kind in pyogrio.list_layers(folder) if kind]
    return [_layer(str(folder), "OpenFileGDB", name, "", file) for name in names]


def shapefile_layer(path: Path, name: str, file: str) -> Layer:
    _require_whole(path, file)
    prj = path.with_suffix(".prj")
    definition = prj.read_text(encoding="latin-1") if prj.exists() else ""
    encoding = "" if path.with_suffix(".cpg").exists() else _encoding(path.with_suffix(".dbf"))
    # Latin-1 hands over the bytes unchanged, even of a letter that a field's width cut in two.
    as_bytes = "ISO-8859-1" if encoding else None
    layer = _layer(str(path), "ESRI Shapefile", path.stem, definition, file, as_bytes)
    if not encoding:
        return replace(layer, name=name)

    def decoded(cell: Cell) -> Cell:
        return cell.encode("latin-1").decode(encoding, "ignore") if isinstance(cell, str) else cell

    fields = {str(decoded(t)): list(map(decoded, column)) for t, column in layer.fields.items()}
    guesses = []
    if encoding != "utf-8":
        words = " ".join(str(cell) for column in fields.values() for cell in column)
        guesses.append(code_page_warning(words, file, encoding))
    return replace(layer, name=name, fields=fields, warnings=tuple(guesses))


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


def _encoding(dbf: Path) -> str:
    """That of a table with no .cpg file; "" where GDAL can tell it."""
    data = local.read_bytes(dbf)
    start = int.from_bytes(data[8:10], "little")
    titles = (data[at : at + 11] for at in range(32, min(start, len(data)) - 1, 32))
    content = b" ".join([*titles, data[start:]])
    if content.isascii():
        return ""
    letters = re.findall(r"[^\x00-\x7f]", content.decode(errors="replace"))
    if letters.count("\ufffd") <= len(letters) / 2:
        return "utf-8"
    return "" if data[_LANGUAGE_BYTE] else likeliest_code_page(content)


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


def _layer(
    source: str, driver: str, name: str, definition: str, file: str, encoding: str | None = None
) -> Layer:
    import pyogrio.raw
    import shapely

    with _reading(file):
        # Only some drivers can be named in front of a path. The others are held to account here.
        if not source.startswith(driver) and pyogrio.read_info(source, name)["driver"] != driver:
            raise local.damaged(file)
        meta, _, shapes, columns = pyogrio.raw.read(
            source, layer=name, encoding=encoding, force_2d=True, max_features=MAX_FEATURES + 1,
            datetime_as_string=True,
        )  # fmt: skip
        geometries = list(shapely.from_wkb(shapes, on_invalid="ignore"))
    require_few(len(geometries), file)
    fields = {
        str(title): [as_cell(value) for value in _values(column)]
        for title, column in zip(meta["fields"], columns, strict=True)
    }
    projected = definition.lstrip().upper().startswith("PROJ")
    return Layer(name, fields, geometries, meta["crs"] or "", projected)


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
