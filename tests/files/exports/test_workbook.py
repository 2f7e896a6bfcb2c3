import tempfile
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings

from joe_desktop.files.examples import load_example
from joe_desktop.files.exports import export
from joe_desktop.files.exports.report.blocks import column
from joe_desktop.files.exports.report.figures import shown
from joe_desktop.files.exports.report.map_overlay import write_name
from joe_desktop.model import (
    Action,
    Boundaries,
    Change,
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
from rpa_engine import load_profile
from tests.files.exports.reading import doses, falling, rows_of, small, without_species, words_of
from tests.files.exports.strict import assert_excel_opens
from tests.strategies import projects

SHEETS = ["Summary", "Scores", "Watersheds", "Stressor responses", "Curves", "Values", "Scenarios",
          "Robustness", "Status", "Recovery", "Evidence", "About"]  # fmt: skip


def summary(project, folder):
    export(project, folder / "summary.xlsx")
    assert_excel_opens(folder / "summary.xlsx")
    return openpyxl.load_workbook(folder / "summary.xlsx")


def test_the_guides_example_is_told_and_tabulated(tmp_path):
    # 2.1/5 x 3.3/5 = 27.7 %, FSA 2 (FSA guide).
    flow = Stressor("flow", "Flow", falling(), doses=doses(34, 0))
    book = summary(edits.put_stressor(small(58, 10), flow), tmp_path)
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == SHEETS
    first, second = rows_of(book["Watersheds"])
    assert (first["ID"].value, first["ID"].number_format) == ("01", "@")
    assert first["Predicted capacity"].value == pytest.approx(0.2772)
    assert (first["Predicted FSA score"].value, second["Predicted FSA score"].value) == (2, 4)
    assert first["Predicted FSA score"].fill.fgColor.rgb[2:].lower() == FSA_COLOURS[2][1:]
    assert first["Most limiting stressor"].value == "Silt"
    assert rows_of(book["Stressor responses"])[0]["Flow"].value == pytest.approx(0.66)
    assert rows_of(book["Values"])[0]["Silt"].value == 58
    told = words_of(book["Summary"])
    assert "Silt limits the fish most: it takes 34 % of capacity, on average." in told
    assert "Uncertainty was not tested" in told
    assert "Creek 1\nPredicted FSA 2\n28 %" in told
    sheet, header = book["Watersheds"], first["ID"].row - 1
    assert sheet.freeze_panes == f"C{header + 1}"
    assert sheet.auto_filter.ref.startswith(f"A{header}:")
    assert sheet.print_title_rows == f"${header}:${header}"
    assert (len(book["Summary"]._charts), len(book["Curves"]._charts)) == (1, 2)


@pytest.mark.parametrize(
    ("dose", "shown"),
    [(30.04, "0.00%"), (30.0004, "0.0000%"), (30, "0.0%"), (0.02, "0.00%"), (45, "0.0%"),
     (99.999, '[<0.0001]"<0.01%";0.0%')],
)  # fmt: skip
def test_a_figure_never_rounds_across_a_threshold(tmp_path, dose, shown):
    (row,) = rows_of(summary(small(dose), tmp_path)["Watersheds"])
    assert row["Predicted capacity"].number_format.replace("_)_0", "") == shown
    assert row["Predicted capacity"].value == pytest.approx(1 - dose / 100, abs=1e-12)


def test_incomplete_and_extirpated_are_marked_beside_every_capacity(tmp_path):
    project = edits.put_stressor(
        small(10, 10, None), Stressor("f", "Flow", falling(), doses=doses(None, 5))
    )
    book = summary(edits.put_watersheds(project, [Watershed("02", current_adults=0)]), tmp_path)
    for name in ("Watersheds", "Stressor responses", "Status"):
        cautions = [row["Caution"].value for row in rows_of(book[name])]
        assert cautions == ["Incomplete", "Extirpated", "Incomplete"]
    assert "Incomplete: a value" in words_of(book["Watersheds"])
    unscored = rows_of(book["Watersheds"])[2]
    assert (unscored["Predicted capacity"].value, unscored["Predicted FSA score"].value) == (
        None,
        None,
    )


def test_a_note_explains_only_the_cautions_that_occur(tmp_path):
    project = edits.put_watersheds(small(10, 20), [Watershed("02", current_adults=0)])
    told = words_of(summary(project, tmp_path)["Watersheds"])
    assert "Extirpated: the fish are gone" in told and "Incomplete" not in told


@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-A1", "@SUM(A1)", "#N/A", "<b>&P</b>", "<r>&</r>", "Wow!A1", "ᑭᓄᓭᐤ é"]
)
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
    assert rows_of(book["Evidence"], "Stressor")[0]["Stressor"].value == "Si\ufffdlt"


@pytest.mark.parametrize(
    "notes",
    [" ".join(f"word{n}" for n in range(5_000)), "x" * 9_000, "line\n" * 70 + "end", "<&> " * 900],
    ids=["prose", "one word", "many lines", "markup"],
)
def test_long_evidence_runs_on_in_further_rows_and_loses_nothing(tmp_path, notes):
    project = small(10)
    piece = Evidence("local", "open", "Silt smothers eggs. " * 40, "A report", "low", notes)
    silt = replace(project.stressors[0], evidence=(piece,))
    sheet = summary(edits.put_stressor(project, silt), tmp_path)["Evidence"]
    rows = rows_of(sheet, "Stressor")
    assert len(rows) > 1 and {row["Stressor"].value for row in rows} == {"Silt"}
    assert "".join(row["Notes"].value or "" for row in rows) == notes
    assert "".join(row["Mechanism"].value or "" for row in rows) == piece.mechanism
    assert max(row.height for row in sheet.row_dimensions.values()) < 409


def test_a_chart_carries_its_own_figures_for_previews(tmp_path):
    book = summary(small(58, 10), tmp_path)
    by_score = book["Scores"]._charts[0].series[0]
    assert [point.v for point in by_score.cat.strRef.strCache.pt][:2] == ["FSA 5", "FSA 4"]
    # 42 % is FSA 2, and 90 % is FSA 4.
    assert [float(point.v) for point in by_score.val.numRef.numCache.pt] == [0, 1, 0, 1, 0, 0]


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
    assert "no outline to draw: 1" in words_of(book["Summary"])
    with zipfile.ZipFile(tmp_path / "summary.xlsx") as archive:
        image = Image.open(archive.open("xl/media/image1.png"))
        without_legend = image.crop((0, 0, image.width * 2 // 3, image.height))
        colours = {colour for _, colour in without_legend.getcolors(100_000)}
    assert ImageColor.getrgb(FSA_COLOURS[1]) in colours
    assert ImageColor.getrgb(FSA_COLOURS[4]) not in colours


@pytest.mark.parametrize(
    ("name", "drawn"),
    [
        ("Mill", True),
        ("Rivière", True),
        ("ᓰᐲ", True),
        ("a\u0328\u0301", False),
        ("A\U00010000", False),
    ],
)
def test_the_map_writes_a_name_properly_or_not_at_all(name, drawn):
    from PIL import Image, ImageDraw, ImageFont

    image = Image.new("L", (300, 80), "white")
    write_name(ImageDraw.Draw(image), (150, 40), name, ImageFont.load_default(30), "black", "mm")
    assert (image.getextrema()[0] < 255) == drawn


def test_shares_of_the_uncertainty_are_of_the_watersheds_that_have_any(tmp_path):
    project = edits.set_doses(small(10, 20, 30, draws=200), "silt", {"01": Dose(10, 3)})
    (row,) = rows_of(summary(project, tmp_path)["Robustness"], "Stressor")
    assert row["Share of the uncertainty"].value == pytest.approx(1)
    assert row["Gain if it were removed (points)"].value == pytest.approx(20)


def test_scenarios_actions_and_provenance_reach_the_summary(tmp_path):
    project = edits.with_settings(load_example("clearwater"), draws=300)
    book = summary(project, tmp_path)
    assert project.workshop.provenance in words_of(book["Summary"])
    assert len(rows_of(book["Scenarios"])) == len(rows_of(book["Robustness"])) == 11 * 2
    # Watershed 01: angling 0.681 and the rest 0.940, so the regulations gain 0.940 x 0.319.
    gain = rows_of(book["Combinations"])[0]["Fishing regulations"]
    assert "%" not in gain.number_format
    assert gain.value == pytest.approx(29.986)
    assert rows_of(book["Priorities"])[0]["Least action for the score"].value.startswith("None")


def test_the_first_page_says_when_the_outlook_rests_on_made_up_numbers(tmp_path):
    project = edits.use_species(small(50), load_profile("black-redhorse"))
    stream = Watershed("01", reference_adults=20_000, current_adults=500)
    told = words_of(summary(edits.put_watersheds(project, [stream]), tmp_path).active)
    assert "of Black Redhorse are illustrative" in told


def test_the_first_page_tells_the_stocked_from_the_merely_empty(tmp_path):
    empty = [Watershed("01", "A", current_adults=0, stocked_adults=500)]
    empty += [Watershed("02", "B", current_adults=0)]
    told = words_of(summary(edits.put_watersheds(small(10, 20), empty), tmp_path).active)
    assert "gone from A and B." in told and "Stocking is planned in A." in told


def test_a_printed_count_rounds_its_half_up_as_a_workbook_does():
    assert shown(2_492.5, column("Adults", (), "count"), Project().settings) == "2,493"


def test_too_many_actions_to_search_do_not_cost_the_room_its_summary(tmp_path):
    trim = (Change("silt", "multiply", 0.9),)
    actions = tuple(Action(f"a{n}", f"Trim {n}", trim, cost=n + 1) for n in range(13))
    book = summary(small(60, actions=actions), tmp_path)
    assert "The least action was not worked out" in words_of(book["About"])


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
    assert set(SHEETS) - {"Scores"} <= set(book.sheetnames)
    assert len(rows_of(book["Watersheds"])) == len(project.watersheds)
