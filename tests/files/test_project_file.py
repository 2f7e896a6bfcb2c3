import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from joe_desktop.files import project_file
from joe_desktop.files.project_file import DamagedProject, open_project, save_project
from joe_desktop.model import (
    Boundaries,
    Curve,
    Dose,
    InputError,
    Point,
    Project,
    Stressor,
    Watershed,
    Workshop,
    replace,
)
from tests.strategies import projects

SQUARE = '{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2],[0,2],[0,0]]]}'
PROJECT = Project(
    Workshop(title="Rivière"),
    (Watershed("007", "Upper"),),
    (Stressor("s", "Silt", Curve((Point(0, 1), Point(4, 0.25))), doses={"007": Dose(2.5)}),),
    boundaries=Boundaries({"007": SQUARE}, "EPSG:3400"),
)


@pytest.fixture
def path(tmp_path):
    save_project(PROJECT, tmp_path / "work.joe")
    return tmp_path / "work.joe"


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("projects") / "work.joe"


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def rewrite(path, changes):
    """Edit the file as someone with a zip program and a text editor would. None deletes."""
    edited = members(path) | changes
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in edited.items():
            if text is not None:
                archive.writestr(name, text)


def edit(path, name, old, new):
    text = members(path)[name]
    assert old in text
    rewrite(path, {name: text.replace(old, new)})


@settings(suppress_health_check=list(HealthCheck))
@given(project=projects())
def test_any_project_survives_saving_and_opening(scratch, project):
    save_project(project, scratch)
    assert open_project(scratch) == project


def test_the_file_is_readable_json_and_a_gis_reads_its_map(path):
    import pyogrio

    inside = members(path)
    assert json.loads(inside["format.json"])["format"] == 3
    assert '"title": "Rivière"' in inside["project.json"]
    layer = pyogrio.read_info(inside["boundaries.geojson"].encode(), force_total_bounds=True)
    assert (layer["crs"], layer["features"]) == ("EPSG:3400", 1)
    assert tuple(layer["total_bounds"]) == (0, 0, 2, 2)


@pytest.mark.parametrize(
    "shape",
    [
        "POLYGON ((0 0, 1 0, 1 1, 0 0), (0 0, 1 1, 0 0))",
        "POLYGON ((0 0, 1 0, 1 1, 0 0), EMPTY)",
        "MULTIPOLYGON (EMPTY, ((0 0, 1 0, 1 1, 0 0)))",
        "MULTILINESTRING (EMPTY, (0 0, 1 1))",
    ],
)
def test_slivers_and_empty_parts_from_a_gis_do_not_stop_a_save(path, shape):
    import shapely

    text = shapely.to_geojson(shapely.from_wkt(shape))
    save_project(Project(boundaries=Boundaries({"1": text})), path)
    assert shapely.from_geojson(open_project(path).boundaries.geometries["1"]).wkt == shape


def test_half_a_surrogate_pair_is_kept(path):
    project = Project(
        Workshop(title="é \\\ud83d"),
        (Watershed("\udc00"),),
        (Stressor("s", "Silt \ud800", doses={"\udc00": Dose(1, comment="\udfff")}),),
        boundaries=Boundaries({"\udc00": SQUARE}),
    )
    save_project(project, path)
    assert open_project(path) == project


def test_numbers_from_numpy_are_saved_as_numbers(path):
    watershed = Watershed("1", habitat_ha=np.float64(2.5), objective=np.float32(3))
    save_project(Project(watersheds=(watershed,), withheld=np.int64(2)), path)
    expected = Project(watersheds=(Watershed("1", habitat_ha=2.5, objective=3),), withheld=2)
    assert open_project(path) == expected


def test_a_project_that_would_not_open_does_not_replace_one_that_does(path):
    with pytest.raises(InputError, match=r"could not be saved.*category"):
        save_project(Project(stressors=(Stressor("s", "Silt", category="other"),)), path)
    assert open_project(path) == PROJECT


def test_a_newer_format_is_refused_by_name_and_never_overwritten(path):
    rewrite(path, {"format.json": '{"format": 7, "version": "3.1", "novelty": true}'})
    before = path.read_bytes()
    with pytest.raises(InputError, match=r"format 7 by a newer Joe Desktop \(3\.1\)"):
        open_project(path)
    with pytest.raises(InputError, match=r"not overwritten.*format 7"):
        save_project(PROJECT, path)
    assert path.read_bytes() == before


def test_an_older_format_goes_through_each_migration_in_turn(path, monkeypatch):
    rewrite(path, {"format.json": '{"format": 1, "members": ["boundaries.geojson"]}'})
    monkeypatch.setattr(project_file, "FORMAT", 3)
    monkeypatch.setitem(project_file.MIGRATIONS, 1, lambda old: old | {"withheld": 4})
    monkeypatch.setitem(
        project_file.MIGRATIONS, 2, lambda old: old | {"withheld": old["withheld"] * 10}
    )
    assert open_project(path) == replace(PROJECT, withheld=40)


def test_the_unpacked_size_is_limited(path):
    data = bytearray(path.read_bytes())
    size_at = data.rindex(b"PK\x01\x02") + 24
    data[size_at : size_at + 4] = (600_000_000).to_bytes(4, "little")
    path.write_bytes(data)
    with pytest.raises(InputError, match="unpacks to 600 MB; the limit is 500 MB"):
        open_project(path)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.joe cannot be opened: there is no such file"):
        open_project(tmp_path / "gone.joe")
    with pytest.raises(InputError, match="it is not a file"):
        open_project(tmp_path)


def test_a_damaged_file_points_to_its_backup_and_does_not_displace_it(path):
    save_project(Project(), path)
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(DamagedProject, match=r"intact, in work\.joe\.bak") as damage:
        open_project(path)
    save_project(Project(withheld=1), path)
    assert open_project(damage.value.backup) == PROJECT


def test_saving_twice_in_a_row_keeps_the_backup(path):
    save_project(Project(), path)
    save_project(Project(), path)
    assert open_project(f"{path}.bak") == PROJECT


def test_a_damaged_backup_is_not_offered(path):
    path.write_bytes(b"")
    Path(f"{path}.bak").write_bytes(b"PK")
    with pytest.raises(DamagedProject) as damage:
        open_project(path)
    assert damage.value.backup is None


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("project.json", '"mean": 0.25', '"mean": 25', "between 0 and 100 %"),
        ("project.json", '"mean": 2.5', '"mean": NaN', "must be a number"),
        ("project.json", '"units"', '"unit"', "unknown field `unit`"),
        pytest.param("project.json", '"Upper"', "[" * 100_000, "damaged", id="nested"),
        ("format.json", '"format": 3', '"format": 0', "no format 0"),
        ("boundaries.geojson", ",[0,0]]]", ",[0,1]]]", "outline of 007.*does not end"),
        ("boundaries.geojson", "[2,2]", "[2]", "outline of 007"),
        ("boundaries.geojson", "[2,2]", '[2,"2"]', "outline of 007"),
        ("boundaries.geojson", "[2,2]", "[2,1e999]", "outline of 007"),
        ("boundaries.geojson", "Polygon", "Circle", "outline of 007"),
        ("boundaries.geojson", SQUARE, "null", "outline of 007"),
        ("boundaries.geojson", '{"id":"007"}', "{}", "missing required field `id`"),
    ],
)
def test_wrong_contents_are_refused_with_their_cause(path, name, old, new, words):
    edit(path, name, old, new)
    with pytest.raises(DamagedProject, match=words):
        open_project(path)


@pytest.mark.parametrize("name", ["format.json", "project.json", "boundaries.geojson"])
def test_a_missing_part_is_damage(path, name):
    rewrite(path, {name: None})
    with pytest.raises(DamagedProject, match=f"has no {name}"):
        open_project(path)


def test_damage_to_any_byte_is_either_harmless_or_reported(path):
    whole, refused = path.read_bytes(), 0
    for at, byte in enumerate(whole):
        for damaged in (whole[:at], whole[:at] + bytes([byte ^ 1 << at % 8]) + whole[at + 1 :]):
            path.write_bytes(damaged)
            try:
                assert open_project(path) == PROJECT
            except InputError:
                refused += 1
    assert refused > 1.5 * len(whole)


@settings(max_examples=150)
@given(data=st.data())
def test_any_slip_in_editing_the_json_gives_our_own_error(scratch, data):
    scratch.unlink(missing_ok=True)
    save_project(PROJECT, scratch)
    name, text = data.draw(st.sampled_from(sorted(members(scratch).items())))
    start = data.draw(st.integers(0, len(text)))
    slip = data.draw(st.sampled_from(["", "null", "[]", "{}", "-1", '"', "1e400", "9" * 30]))
    rewrite(scratch, {name: text[:start] + slip + text[start + data.draw(st.integers(0, 6)) :]})
    try:
        assert isinstance(open_project(scratch), Project)
    except InputError as error:
        assert str(scratch) in str(error)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="starting 200 processes is slow without fork")
def test_killed_at_random_moments_the_file_is_always_the_old_or_the_new_project(tmp_path):
    script = Path(__file__).with_name("kill_during_saves.py")
    printed = subprocess.check_output([sys.executable, script, tmp_path, "200"], timeout=600)
    outcomes = json.loads(printed)
    assert outcomes["old"] + outcomes["new"] == 200
    assert min(outcomes["old"], outcomes["new"], outcomes["cut short while writing"]) > 0
