"""CSV and GeoPackage."""

import csv
import io
import sqlite3
from contextlib import closing

import pyogrio
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.files.exports import export
from joe_desktop.files.exports.text import csv_text
from joe_desktop.files.sources import load_source
from joe_desktop.model import Boundaries, Watershed, edits
from tests.files.exports.reading import small


def as_csv(project, folder):
    export(project, folder / "out.csv")
    text = (folder / "out.csv").read_text(encoding="utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_capacities_have_six_decimals_and_keep_to_their_scores(tmp_path):
    rows = as_csv(small(50, 30.00001, 99.99999, 100, None), tmp_path)
    assert [row["fsa"] for row in rows] == ["3", "3", "1", "0", ""]
    assert [rows[n]["capacity"] for n in (0, 1, 3, 4)] == ["0.500000", "0.6999999", "0.000000", ""]
    assert float(rows[2]["capacity"]) == pytest.approx(1e-7)
    assert (rows[0]["location_id"], rows[4]["incomplete"]) == ("01", "True")


def test_typed_text_never_becomes_a_formula_and_excel_is_told_the_encoding(tmp_path):
    names = ["=1+1", " @x", "-2+3", 'ᑭᓄᓭᐤ, "é"']
    watersheds = [Watershed(f"0{n}", name) for n, name in enumerate(names, 1)]
    rows = as_csv(edits.put_watersheds(small(1, 2, 3, 4), watersheds), tmp_path)
    assert [row["name"] for row in rows] == ["'=1+1", "' @x", "'-2+3", names[3]]
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbflocation_id")


@given(st.text(st.sampled_from("=+-@ \t\r\n1A(\x00")))
def test_only_a_plain_number_may_start_as_a_formula_does(text):
    written = csv_text(text).lstrip()
    assert not written.startswith(("=", "+", "-", "@")) or written[1:].isdigit()


@pytest.mark.parametrize(
    ("name", "file"), [("athabasca", "gpkg"), ("nooksack", "gpkg"), ("matrix", "shp")]
)
def test_a_geopackage_holds_the_expected_results_on_the_outlines(cempra, tmp_path, name, file):
    folder = cempra / name
    outlines = folder / f"boundaries.{file}"
    project, _ = load_source(
        folder / "response.xlsx", values=folder / "magnitude.xlsx", boundaries=outlines
    )
    export(edits.with_settings(project, draws=0), tmp_path / "out.gpkg")
    meta, _, shapes, fields = pyogrio.raw.read(tmp_path / "out.gpkg")
    columns = dict(zip(meta["fields"], fields, strict=True))
    with (folder / "expected.csv").open(encoding="utf-8") as expected:
        capacities = {row[0]: float(row[1]) for row in list(csv.reader(expected))[1:]}
    found = dict(zip(columns["location_id"], columns["capacity"], strict=True))
    assert found == pytest.approx(capacities, abs=1e-4)
    source = pyogrio.read_info(outlines, force_total_bounds=True)
    assert meta["crs"] == source["crs"]
    bounds = shapely.total_bounds(shapely.from_wkb(shapes))
    assert bounds == pytest.approx(source["total_bounds"], rel=0.01)


@pytest.mark.parametrize("mapped", [False, True])
def test_a_watershed_with_no_outline_or_score_keeps_its_row(tmp_path, mapped):
    boundaries = Boundaries({"01": '{"type":"Point","coordinates":[1,2]}'}) if mapped else None
    notes = export(small(40, None, boundaries=boundaries), tmp_path / "out.gpkg").notes
    assert bool(notes) != mapped
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as database:
        rows = database.execute("SELECT location_id, fsa, response_silt FROM results").fetchall()
    assert rows == [("01", 3, 0.6), ("02", None, None)]
