"""Maps as agencies publish them."""

import json
import shutil
import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pyogrio.raw
import pytest
import shapely

from joe_desktop.files.imports import Choices, import_boundaries, import_file, import_values
from joe_desktop.files.imports.batch import items_of, read_batch
from joe_desktop.files.imports.maps import gdal
from joe_desktop.files.imports.maps.landmarks import add_landmarks
from joe_desktop.files.imports.maps.layers import read_map
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project
from tests.files.imports.making import drawn, geojson, means, project_of, refusal, square, text_file

BOXES = [shapely.box(-115 + n, 52, -114 + n, 53) for n in range(4)]
TWO = project_of(ids=["11990201", "11990202"])
RIVER = {"type": "LineString", "coordinates": [[0.2, 50.5], [0.8, 50.5]]}


def written(path, shapes=None, layer=None, crs="EPSG:4326", driver=None, **fields):
    columns = [
        np.array(c, dtype=object if isinstance(c[0], str) else None) for c in fields.values()
    ]
    shapes = shapes or BOXES[: len(columns[0])]
    pyogrio.raw.write(
        str(path), shapely.to_wkb(shapes), columns, list(fields), layer=layer, crs=crs,
        geometry_type=shapes[0].geom_type + " Z" * shapes[0].has_z, driver=driver,
    )  # fmt: skip
    return path


def outlines(project):
    return {key: shapely.from_geojson(text) for key, text in project.boundaries.geometries.items()}


def placemark(attributes, x):
    ring = f"{x},52,0 {x + 1}, 52,0 {x + 1},53,0 {x},53,0 {x},52,0"
    boundary = f"<LinearRing><coordinates>{ring}</coordinates></LinearRing>"
    shape = f"<Polygon><outerBoundaryIs>{boundary}</outerBoundaryIs></Polygon>"
    return f"<Placemark>{attributes}<MultiGeometry>{shape}</MultiGeometry></Placemark>"


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize(
    "form",
    ["<name>{}</name>",
     '<ExtendedData><Data name="huc8"><value>{}</value></Data></ExtendedData>',
     '<ExtendedData><SchemaData schemaUrl="#s"><SimpleData name="a">{}</SimpleData></SchemaData>'
     "</ExtendedData>",
     "<description><![CDATA[<table><tr><td>HUC8</td> <td>{}</td></tr></table>]]></description>"],
)  # fmt: skip
def test_kml_wherever_it_keeps_the_id(tmp_path, form, zipped):
    marks = placemark(form.format(11990201), -115) + placemark(form.format(11990202), -114)
    schema = '<Schema name="s" id="s"><SimpleField name="a" type="string"/></Schema>'
    kml = f"<kml><Document>{schema}<Folder>{marks}</Folder></Document></kml>"
    path = text_file(tmp_path / "m.kml", kml)
    if zipped:
        with zipfile.ZipFile(path := tmp_path / "m.kmz", "w") as archive:
            archive.writestr("doc.kml", "<kml><NetworkLink/></kml>")
            archive.writestr("layers/m.kml", kml)
    assert outlines(import_boundaries(TWO, path).project)["11990202"].equals(BOXES[1])


def test_kml_with_an_undeclared_prefix_an_empty_placemark_and_data_called_name(tmp_path):
    data = '<Data name="id"><value>07</value></Data><Data name="name"><value>Alder</value></Data>'
    marks = placemark(f"<name>Shape 1</name><ExtendedData>{data}</ExtendedData>", -115)
    marks += "<Placemark><name>B</name><Point><coordinates></coordinates></Point></Placemark>"
    kml = f'<kml><Document xsi:schemaLocation="a b">{marks}</Document></kml>'
    path = text_file(tmp_path / "m.kml", kml)
    assert len(read_map(path).layers) == 1
    (watershed,) = import_file(Project(), path).project.watersheds
    assert (watershed.id, watershed.name) == ("07", "Alder")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_kml_in_other_encodings(tmp_path, encoding):
    mark = placemark("<name>Rivière</name>", -115)
    kml = f'<?xml version="1.0" encoding="{encoding}"?><kml><Document>{mark}</Document></kml>'
    project = import_file(Project(), text_file(tmp_path / "m.kml", kml, encoding)).project
    assert project.watersheds[0].id == "Rivière"


def test_geojson_with_heights_measures_and_ids_of_its_own(tmp_path):
    ring = [[0, 0, 5, 0], [2, 0, 5, 1], [2, 2, 5, 2], [0, 0, 5, 0]]
    feature = {"type": "Feature", "id": 205, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    text = json.dumps({"features": [feature], "type": "FeatureCollection"})
    project = import_file(Project(), text_file(tmp_path / "m.geojson", text)).project
    assert outlines(project)["205"].area == 2


def test_gdal_is_never_shown_a_geojsons_coordinate_system(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(gdal, "read_layers", lambda c, *_, **__: seen.append(c.read_text()) or [])
    link = {"type": "link", "properties": {"href": "elsewhere.prj"}}
    path = geojson(tmp_path / "m.geojson", ({"id": "1"}, square(0) | {"CRS": link}), crs=link)
    refusal(read_map, path)
    assert "Polygon" in seen[0] and "elsewhere" not in seen[0]


def test_a_geopackages_primary_key_and_single_precision_numbers(tmp_path):
    pyogrio.raw.write(
        str(path := tmp_path / "m.gpkg"), shapely.to_wkb(BOXES[:2]),
        [np.array([101, 205]), np.array([0.1, 0.7], dtype="float32")], ["HUC_ID", "Silt"],
        crs="EPSG:4326", geometry_type="Polygon", layer_options={"FID": "HUC_ID"},
    )  # fmt: skip
    project = import_values(project_of(drawn("Silt")), path).project
    assert means(project) == {"Silt": {"101": 0.1, "205": 0.7}}


def test_a_geodatabase_as_a_folder_a_file_in_it_or_a_zip(tmp_path):
    folder = written(tmp_path / "m.gdb", driver="OpenFileGDB", HUC8=["11990201", "11990202"])
    packed = shutil.make_archive(tmp_path / "packed", "zip", tmp_path, "m.gdb")
    for path in (folder, folder / "gdb", packed):
        area = outlines(import_boundaries(TWO, path).project)["11990202"]
        assert area.bounds == pytest.approx(BOXES[1].bounds)


@pytest.mark.parametrize("crs", ["EPSG:3400", "ESRI:102001", "+proj=tmerc +lon_0=-113.7"])
def test_a_geopackage_keeps_its_coordinate_system(tmp_path, crs):
    shapes = [shapely.force_3d(box, 5) for box in BOXES[:2]]
    path = written(tmp_path / "m.gpkg", shapes, "m", crs, a=["é", "b"], b=[1, 2], c=[0.1, np.nan])
    (ours,) = read_map(path).layers
    assert ours.crs == crs or "Transverse_Mercator" in ours.crs
    assert (ours.geometries, ours.fields["c"]) == (BOXES[:2], [0.1, ""])


def test_edits_that_wait_in_a_geopackages_journal(tmp_path):
    path = written(tmp_path / "m.gpkg", layer="m", id=["1", "2"], name=["Old", "Birch"])
    with closing(sqlite3.connect(path)) as gis:
        gis.execute("PRAGMA journal_mode=WAL")
        triggers = gis.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall()
        for (trigger,) in triggers:
            gis.execute(f'DROP TRIGGER "{trigger}"')
        gis.execute("UPDATE m SET name = 'Alder' WHERE id = '1'")
        gis.commit()
        assert import_file(Project(), path).project.watersheds[0].name == "Alder"


@pytest.mark.parametrize(("encoding", "guessed"), [("UTF-8", False), ("cp1252", True)])
def test_a_shapefile_with_no_cpg_keeps_its_accents(tmp_path, encoding, guessed):
    name = "Rivière à l’Ours"
    path = written(tmp_path / "m.shp", id=["1"], name=["x" * 30])
    path.with_suffix(".cpg").unlink()
    table = bytearray(path.with_suffix(".dbf").read_bytes())
    table[29] = 0
    path.with_suffix(".dbf").write_bytes(table.replace(b"x" * 30, name.encode(encoding).ljust(30)))
    project, report = import_file(Project(), path)
    assert (project.watersheds[0].name, bool(report.warnings)) == (name, guessed)


@pytest.mark.parametrize(
    ("named", "crs"),
    [("urn:ogc:def:crs:ESRI::102001", "ESRI:102001"),
     ("urn:ogc:def:crs:EPSG:6.6:3400", "EPSG:3400"),
     ("http://www.opengis.net/def/crs/EPSG/0/3400", "EPSG:3400"), ("epsg:3400", "EPSG:3400")],
)  # fmt: skip
def test_a_coordinate_system_survives_the_import_and_a_save(tmp_path, named, crs):
    member = {"type": "name", "properties": {"name": named}}
    path = geojson(tmp_path / "m.geojson", ({"id": "1"}, square(5e5, 6e6)), crs=member)
    save_project(import_file(Project(), path).project, tmp_path / "p.joe")
    assert open_project(tmp_path / "p.joe").boundaries.crs == crs


def test_polygons_are_preferred_to_lines_and_a_layer_can_be_chosen(tmp_path):
    path, project = tmp_path / "m.gpkg", project_of(ids=["501", "502"])
    written(path, [box.exterior.simplify(0).intersection(box) for box in BOXES[:3]], "streams",
            COMID=[501, 502, 999])  # fmt: skip
    written(path, layer="catchments", GRID=[501, 502])
    imported = import_boundaries(project, path)
    assert outlines(imported.project)["501"].area == 1
    assert "layer catchments is read, by its field GRID" in imported.report.notes[0]
    assert (
        outlines(import_boundaries(project, path, Choices(layer="Streams")).project)["501"].area
        == 0
    )
    assert "streams, catchments" in refusal(import_boundaries, project, path, Choices(layer="x"))


def test_the_name_field_of_the_ids_own_level(tmp_path):
    fields = {"HU_10_NAME": "Big River", "HUC_12": "029901010101", "HU_12_NAME": "Alder Creek"}
    path = geojson(tmp_path / "m.geojson", (fields, square(0)))
    project = import_boundaries(project_of(ids=["029901010101"]), path).project
    assert project.watersheds[0].name == "Alder Creek"


def test_a_finer_map_is_joined_by_the_start_of_its_ids_with_its_links(tmp_path):
    ids = ["1199020101", "1199020102", "1199020201", "1199020202"]
    path = written(tmp_path / "m.gpkg", HUC_ID=ids, ToHUC=[*ids[1:], "OCEAN"], name=list("abcd"))
    project = import_boundaries(TWO, path).project
    area = outlines(project)["11990201"]
    assert (area.geom_type, area.bounds) == ("Polygon", (-115, 52, -113, 53))
    assert [(w.name, w.downstream) for w in project.watersheds] == [("", "11990202"), ("", "")]


@pytest.mark.parametrize("name", ["m.gpkg", "m.shp"])
def test_values_in_a_maps_attributes(tmp_path, name):
    title = "Temperatur" if name == "m.shp" else "Temperature"
    fields = {"OBJECTID": [1, 2], "HUC8": ["11990201", "11990202"], "AreaSqKm": [3.5, 4.5]}
    path = written(tmp_path / name, **fields, **{title: [2.0, 5.0]})
    for read in (import_values, import_file):
        project = read(project_of(drawn("Temperature")), path).project
        assert means(project) == {"Temperature": {"11990201": 2, "11990202": 5}}
        assert len(outlines(project)) == 2


def test_links_and_passability_from_a_map(tmp_path):
    path = written(tmp_path / "m.gpkg", HYBAS_ID=[71, 72, 73], NEXT_DOWN=[72, 0, 99],
                   passability=[0.25, np.nan, 1])  # fmt: skip
    project, report = import_file(Project(), path)
    found = [(w.id, w.downstream, w.passability) for w in project.watersheds]
    assert found == [("71", "72", 0.25), ("72", "", 1), ("73", "", 1)]
    assert "outlet: 73 (into 99)" in report.text()


def test_a_link_to_a_longer_id_outside_the_map_is_an_outlet(tmp_path):
    path = written(tmp_path / "m.gpkg", COMID=[1234, 5678], ToCOMID=[567890, 0])
    assert import_file(Project(), path).project.watersheds[0].downstream == ""


def test_a_loop_on_a_map_is_refused_by_name_unless_links_are_left_out(tmp_path):
    path = written(tmp_path / "m.gpkg", id=["a", "b"], downstream=["b", "a"])
    assert "a → b → a" in refusal(import_file, Project(), path)
    assert len(import_file(Project(), path, Choices(links=False)).project.watersheds) == 2


def test_landmarks_come_into_the_boundaries_coordinates_and_follow_them(tmp_path):
    # In UTM zone 11, the meridian 117° W has the easting 500,000; 52° N is 5,761,038 m north.
    basin = written(tmp_path / "b.gpkg", [shapely.box(4e5, 5.7e6, 6e5, 5.8e6)], crs="EPSG:32611",
                    id=["1"])  # fmt: skip
    places = [shapely.Point(-117, 52), shapely.Point(-100, 40)]
    towns = written(tmp_path / "t.gpkg", places, GEONAME=["Ford", "Far"])
    project, report = import_file(import_file(Project(), basin).project, towns)
    (ford,) = project.landmarks
    assert ford.name == "Ford" and "1 feature lies far" in report.text()
    assert json.loads(ford.geometry)["coordinates"] == pytest.approx([500_000, 5_761_038], abs=1)
    degrees = geojson(tmp_path / "d.geojson", ({"id": "1"}, square(-118, 51, 2)))
    (ford,) = import_file(project, degrees).project.landmarks
    assert json.loads(ford.geometry)["coordinates"] == pytest.approx([-117, 52])


def test_rivers_that_carry_their_watersheds_id_do_not_replace_its_outline(tmp_path):
    rivers = geojson(tmp_path / "r.geojson", ({"id": "7", "name": "Alder"}, RIVER))
    basins = geojson(tmp_path / "basins.geojson", ({"id": "7"}, square(0)))
    project = read_batch(Project(), items_of([rivers, basins])).after
    assert (outlines(project)["7"].area, [each.name for each in project.landmarks]) == (
        1,
        ["Alder"],
    )
    assert "Import those first" in refusal(add_landmarks, Project(), read_map(rivers), Choices())


def test_fields_that_only_resemble_links_leave_the_map_usable(tmp_path):
    start = project_of(drawn("Passability"), drawn("Downstream"), ids=["1", "2"])
    path = written(tmp_path / "a.gpkg", id=["1", "2"], Passability=[0.5, 7], Downstream=[2, 9])
    assert import_boundaries(start, path).project.watersheds == start.watersheds
    path = written(tmp_path / "b.gpkg", id=["1", "2"], passability=["Barrier", "Open"])
    assert "passability holds no numbers" in import_file(Project(), path).report.skipped[0]
    path = written(tmp_path / "c.gpkg", id=["1", "2"], passability=[0.5, -9999])
    assert [w.passability for w in import_file(Project(), path).project.watersheds] == [0.5, 1]
