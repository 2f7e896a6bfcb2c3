import json
import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pyogrio.raw
import pytest
import shapely

from joe_desktop.files.imports import Choices, import_boundaries, import_file, import_values
from joe_desktop.model import Project
from tests.files.imports.making import geojson, project_of, refusal, square, text_file

TWO = project_of(ids=["0101", "0102"])
RING = shapely.box(0, 0, 9, 9).difference(shapely.box(3, 3, 5, 5))


def layer(path, crs="EPSG:4326", shapes=(RING, RING), **options):
    fields = {"fid_1": np.array([1, 2]), "CODE": np.array([101.0, 102.0])}
    pyogrio.raw.write(
        path, shapely.to_wkb(shapes), list(fields.values()), list(fields), crs=crs,
        geometry_type=shapes[0].geom_type, **options,
    )  # fmt: skip
    return path


def zipped(shapefile):
    parts = list(shapefile.parent.glob(f"{shapefile.stem}.*"))
    with zipfile.ZipFile(path := shapefile.with_name("all.zip"), "w") as archive:
        for part in parts:
            archive.write(part, f"maps/{part.name.upper()}")
    return path


@pytest.mark.parametrize("name", ["m.gpkg", "m.shp", "m.geojson", "zipped.shp"])
@pytest.mark.parametrize(("crs", "geographic"), [("EPSG:4326", True), ("EPSG:3400", False)])
def test_each_format_keeps_holes_and_knows_degrees_from_metres(tmp_path, name, crs, geographic):
    shape = RING if geographic else shapely.transform(RING, lambda xy: xy + 600_000)
    path = layer(tmp_path / name, crs, (shape, shape))
    project, report = import_file(TWO, zipped(path) if "zipped" in name else path)
    assert shapely.from_geojson(project.boundaries.geometries["0102"]).area == 81 - 4
    assert (project.boundaries.crs, project.boundaries.geographic) == (crs, geographic)
    assert "by the field CODE" in report.read[0] and "101 as 0101" in report.notes[0]


def test_the_best_field_is_chosen_and_the_unmatched_are_listed(tmp_path):
    path = geojson(
        tmp_path / "m.geojson",
        ({"ID": 1, "key": "0101", "NAME": "Lick"}, {"type": "Point", "coordinates": [1, 2, 3]}),
        ({"ID": 2, "key": "0999"}, {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}),
        ({"ID": 3, "key": "0102"}, None),
    )
    project, report = import_boundaries(TWO, path)
    assert json.loads(project.boundaries.geometries["0101"])["coordinates"] == [1, 2]
    assert project.watersheds[0].name == "Lick"
    assert report.unmatched == [
        "m.geojson: 1 feature with no watershed: 0999.",
        "m.geojson: 1 watershed with no outline: 0102.",
    ]
    assert "No feature matches" in refusal(import_boundaries, TWO, path, Choices(id_field="ID"))


def test_an_empty_project_takes_its_watersheds_from_the_map(tmp_path):
    features = [({"area": n, "HUC_ID": huc}, square(n)) for n, huc in enumerate([7.0, 7.0, 8.0])]
    project, _ = import_boundaries(Project(), geojson(tmp_path / "m.json", *features))
    assert [watershed.id for watershed in project.watersheds] == ["7", "8"]
    assert shapely.from_geojson(project.boundaries.geometries["7"]).area == 2


def test_the_layer_that_matches_is_chosen(tmp_path):
    path = tmp_path / "m.gpkg"
    pyogrio.raw.write(
        path, shapely.to_wkb([RING]), [np.array([5])], ["id"], layer="lakes", crs="EPSG:4326",
        geometry_type="Polygon",
    )  # fmt: skip
    assert "layer basins" in import_boundaries(TWO, layer(path, layer="basins")).report.text()


@pytest.fixture
def no_gdal(monkeypatch):
    monkeypatch.setattr(pyogrio.raw, "read", lambda *a, **k: pytest.fail("GDAL was given the file"))


@pytest.mark.parametrize("path", ["/vsimem/m.gpkg", "/vsizip/m.zip/m.shp", "file:///m.geojson"])
def test_only_local_files_are_opened(no_gdal, path):
    assert "Only files on this computer" in refusal(import_boundaries, TWO, path)


@pytest.mark.parametrize("name", ["m.vrt", "m.gpkg", "m.shp", "m.geojson"])
def test_a_file_that_points_at_another_is_not_followed(tmp_path, no_gdal, name):
    real = geojson(tmp_path / "real.geojson", ({"id": "0101"}, square(0)))
    pointer = (
        f"<OGRVRTDataSource><OGRVRTLayer name='real'><SrcDataSource>{real}</SrcDataSource>"
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    assert "not a map that can" in refusal(
        import_boundaries, TWO, text_file(tmp_path / name, pointer)
    )


def test_a_geopackage_with_a_table_that_lives_elsewhere(tmp_path, no_gdal):
    with closing(sqlite3.connect(path := layer(tmp_path / "m.gpkg"))) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        database.execute(
            "INSERT INTO sqlite_master VALUES ('table', 'v', 'v', 0, "
            "'CREATE VIRTUAL TABLE v USING VirtualOGR(other.shp)')"
        )
    assert "outside itself" in refusal(import_boundaries, TWO, path)


@pytest.mark.parametrize("bad", [float("nan"), float("inf"), 1e308])
@pytest.mark.filterwarnings("ignore:invalid value")
def test_a_coordinate_that_could_not_be_saved_or_drawn(tmp_path, bad):
    shape = square(0)
    shape["coordinates"][0][2] = [bad, bad]
    path = geojson(tmp_path / "m.geojson", ({"id": "0101"}, shape))
    assert "not usable numbers" in refusal(import_boundaries, TWO, path)


def test_a_shapefile_without_its_table(tmp_path):
    path = layer(tmp_path / "m.shp")
    path.with_suffix(".dbf").unlink()
    assert "m.dbf is missing" in refusal(import_boundaries, TWO, path)


@pytest.mark.parametrize("name", ["m.gpkg", "m.geojson", "m.shp"])
def test_a_truncated_map(tmp_path, name):
    path = layer(tmp_path / name)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    assert "cut short" in refusal(import_boundaries, TWO, path)


def test_a_geopackage_whose_schema_is_damaged(tmp_path):
    path = layer(tmp_path / "m.gpkg")
    path.write_bytes(path.read_bytes().replace(b"CONSTRAINT", b"CON\xffTRAINT"))
    assert "damaged" in refusal(import_boundaries, TWO, path)


def test_geojson_in_a_code_page_is_read_with_a_warning(tmp_path):
    path = geojson(tmp_path / "m.geojson", ({"id": "0101", "name": "Riviere"}, square(0)))
    path.write_bytes(path.read_bytes().replace(b"Riviere", "Rivière".encode("cp1252")))
    project, report = import_boundaries(TWO, path)
    assert project.watersheds[0].name == "Rivière" and "Rivière" in report.warnings[0]


def test_a_map_and_a_table_in_each_others_place(tmp_path):
    assert "No column holds stressor values" in refusal(
        import_values, TWO, layer(tmp_path / "m.gpkg")
    )
    table = text_file(tmp_path / "v.csv", "id,Silt\n1,2")
    assert "not a map. Choose a GeoPackage" in refusal(import_boundaries, TWO, table)


def test_a_match_on_row_numbers_is_doubted(tmp_path):
    features = [({"OBJECTID": n, "HUC": f"x{n}"}, square(n)) for n in (1, 2)]
    _, report = import_boundaries(project_of(ids="12"), geojson(tmp_path / "m.geojson", *features))
    assert "OBJECTID fits the watersheds best" in report.warnings[0]
