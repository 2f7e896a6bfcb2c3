import tempfile
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings

import rpa_engine
from joe_desktop.files.examples import load_example
from joe_desktop.files.exports import export
from joe_desktop.model import (
    Boundaries,
    Dose,
    Evidence,
    InputError,
    Project,
    Stressor,
    Threat,
    Watershed,
    Workshop,
    edits,
    replace,
)
from joe_desktop.model.colours import FSA_COLOURS
from tests.files.exports.reading import doses, falling, rows_of, small, without_species, words_of
from tests.strategies import projects

SHEETS = ["Summary", "Watersheds", "Stressor responses", "Curves", "Values", "Scenarios",
          "Robustness", "Status", "Recovery", "Evidence", "About"]  # fmt: skip


def summary(project, folder):
    export(project, folder / "summary.xlsx")
    return openpyxl.load_workbook(folder / "summary.xlsx")


def test_the_guides_example_is_told_and_tabulated(tmp_path):
    # 2.1/5 x 3.3/5 = 27.7 %, FSA 2 (FSA guide).
    flow = Stressor("flow", "Flow", falling(), doses=doses(34, 0))
    book = summary(edits.put_stressor(small(58, 10), flow), tmp_path)
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == SHEETS
    first, second = rows_of(book["Watersheds"])
    assert (first["ID"].value, first["ID"].number_format) == ("01", "@")
    assert first["Capacity"].value == pytest.approx(0.2772)
    assert (first["FSA score"].value, second["FSA score"].value) == (2, 4)
    assert first["FSA score"].fill.fgColor.rgb[2:].lower() == FSA_COLOURS[2][1:]
    assert first["Most limiting stressor"].value == "Silt"
    assert rows_of(book["Stressor responses"])[0]["Flow"].value == pytest.approx(0.66)
    assert rows_of(book["Values"])[0]["Silt"].value == 58
    told = words_of(book["Summary"])
    assert "meets the objective (FSA 3, moderate risk, or better) in 1 of the 2 watersheds" in told
    assert "from 28 % (Creek 1) to 90 % (Creek 2)" in told
    assert "Uncertainty was not tested" in told
    assert "Creek 1\nFSA 2  ·  28 %" in told
    sheet, header = book["Watersheds"], first["ID"].row - 1
    assert sheet.freeze_panes == f"C{header + 1}"
    assert sheet.auto_filter.ref.startswith(f"A{header}:")
    assert sheet.print_title_rows == f"${header}:${header}"
    assert (len(book["Summary"]._charts), len(book["Curves"]._charts)) == (2, 2)


@pytest.mark.parametrize(
    ("dose", "shown"),
    [(30.04, "0.00%"), (30.0004, "0.0000%"), (30, "0.0%"), (0.02, "0.00%"), (45, "0.0%"),
     (99.999, '[<0.0001]"<0.01%";0.0%')],
)  # fmt: skip
def test_a_figure_never_rounds_across_a_threshold(tmp_path, dose, shown):
    (row,) = rows_of(summary(small(dose), tmp_path)["Watersheds"])
    assert row["Capacity"].number_format.replace("_)", "") == shown
    assert row["Capacity"].value == pytest.approx(1 - dose / 100, abs=1e-12)


def test_incomplete_and_extirpated_are_marked_beside_every_capacity(tmp_path):
    project = edits.put_stressor(
        small(10, 10, None), Stressor("f", "Flow", falling(), doses=doses(None, 5))
    )
    book = summary(edits.put_watersheds(project, [Watershed("02", current_adults=0)]), tmp_path)
    for name in ("Watersheds", "Stressor responses", "Status"):
        cautions = [row["Caution"].value for row in rows_of(book[name])]
        assert cautions == ["Incomplete", "Extirpated", "Incomplete"]
    unscored = rows_of(book["Watersheds"])[2]
    assert (unscored["Capacity"].value, unscored["FSA score"].value) == (None, None)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(A1)", "#N/A", "<b>&P</b>", "ᑭᓄᓭᐤ é"])
def test_typed_text_stays_text(tmp_path, text):
    evidence = (Evidence("data", "open", text, text, "", text),)
    project = Project(
        Workshop(text, text, text, text, text, (text,), (Threat(text),), text),
        (Watershed(text, text),),
        (Stressor("s", text, falling(), doses={text: Dose(10, comment=text)}, evidence=evidence),),
    )
    book = summary(project, tmp_path)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    assert book["Summary"]["A1"].value == text
    assert rows_of(book["Watersheds"])[0]["Watershed"].value == text
    assert text in words_of(book["Workshop"])


def test_characters_that_a_workbook_cannot_hold_do_not_break_it(tmp_path):
    project = small(10, workshop=Workshop("a\x00b\x1f\ud800\uffff"))
    silt = replace(project.stressors[0], name="Si\x07lt", notes="word " * 10_000)
    book = summary(edits.put_stressor(project, silt), tmp_path)
    assert book["Summary"]["A1"].value == "a\ufffdb\ufffd\ufffd\ufffd"
    notes = rows_of(book["Evidence"], "Stressor")[0]["Notes"].value
    assert len(notes) == 32_767 and notes.endswith("…")


@pytest.mark.parametrize(
    "geometry",
    [
        '{"type":"Point","coordinates":[-117,53]}',
        '{"type":"MultiLineString","coordinates":[[[0,0],[1,0]],[[1,0],[2,0]]]}',
        '{"type":"Polygon","coordinates":[[[0,0],[9,0],[9,9],[0,9],[0,0]],[[4,4],[5,4],[5,5],[4,4]]]}',
    ],
)
def test_the_map_shows_the_score_and_counts_what_it_lacks(tmp_path, geometry):
    from PIL import Image, ImageColor

    book = summary(small(90, 10, boundaries=Boundaries({"01": geometry})), tmp_path)
    assert "for want of an outline: 1" in words_of(book["Summary"])
    with zipfile.ZipFile(tmp_path / "summary.xlsx") as archive:
        image = Image.open(archive.open("xl/media/image1.png"))
        without_legend = image.crop((0, 0, image.width * 2 // 3, image.height))
        colours = {colour for _, colour in without_legend.getcolors(100_000)}
    assert ImageColor.getrgb(FSA_COLOURS[1]) in colours
    assert ImageColor.getrgb(FSA_COLOURS[4]) not in colours


def test_shares_of_the_uncertainty_are_of_the_watersheds_that_have_any(tmp_path):
    project = edits.set_doses(small(10, 20, 30, draws=200), "silt", {"01": Dose(10, 3)})
    (row,) = rows_of(summary(project, tmp_path)["Robustness"], "Stressor")
    assert row["Share of the uncertainty"].value == pytest.approx(1)
    assert row["Gain if it were removed"].value == pytest.approx(0.2)


def test_scenarios_actions_and_provenance_reach_the_summary(tmp_path):
    project = edits.with_settings(load_example("clearwater"), draws=300)
    book = summary(project, tmp_path)
    assert project.workshop.provenance in words_of(book["Summary"])
    assert len(rows_of(book["Scenarios"])) == len(rows_of(book["Robustness"])) == 11 * 2
    # Watershed 01: angling 0.681 and the rest 0.940, so the regulations gain 0.940 x 0.319.
    gain = rows_of(book["Combinations"])[0]["Fishing regulations"].value
    assert gain == pytest.approx(0.29986)
    assert rows_of(book["Priorities"])[0]["Least action needed"].value.startswith("None")


def test_recovery_has_the_species_assessment_assumptions_and_citation(tmp_path):
    project = edits.use_species(small(50), rpa_engine.load_profile("westslope-cutthroat"))
    stream = Watershed("01", reference_adults=20_000, current_adults=500)
    sheet = summary(edits.put_watersheds(project, [stream]), tmp_path)["Recovery"]
    (row,) = rows_of(sheet)
    assert row["Carrying capacity (adults)"].value == pytest.approx(10_000)
    # The report's MVP for 1 % risk and 15 % catastrophes.
    assert row["MVP (adults)"].value == pytest.approx(4_208, rel=0.2)
    for expected in (project.profile.citation, project.profile.assumptions[0], "lasticit"):
        assert expected in words_of(sheet)


def test_a_cancelled_export_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = tmp_path / "summary.xlsx"
    path.write_bytes(b"old")

    def cancel(fraction):
        if fraction > 0.8:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(small(10), path, progress=cancel)
    assert path.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_missing_folder_and_an_unknown_format_are_named(tmp_path):
    with pytest.raises(InputError, match="folder cannot be found"):
        export(small(10), tmp_path / "gone" / "summary.xlsx")
    with pytest.raises(InputError, match=r"summary\.docx: the name must end in"):
        export(small(10), tmp_path / "summary.docx")


@settings(max_examples=15)
@given(projects().map(without_species))
def test_any_project_gives_a_workbook_with_every_watershed(tmp_path_factory, project):
    project = edits.with_settings(project, draws=min(project.settings.draws, 50))
    book = summary(project, tmp_path_factory.mktemp("any"))
    assert set(SHEETS) <= set(book.sheetnames)
    assert len(rows_of(book["Watersheds"])) == len(project.watersheds)
