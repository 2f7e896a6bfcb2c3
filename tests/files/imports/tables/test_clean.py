"""A clean table is read as it is written, whatever its names and numbers happen to resemble."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop import load
from joe_desktop.cli import main
from joe_desktop.files.imports import Choices, import_file, import_text, import_watersheds
from joe_desktop.model import Dose, Project
from tests.files.imports.making import (
    CURVE,
    drawn,
    geojson,
    means,
    named,
    project_of,
    refusal,
    response,
    square,
    text_file,
    workbook,
)

START = project_of(
    drawn("Temp", 24, units="°C"), drawn("Silt", 100, units="mg/L"), drawn("Flow", 20, units="%")
)
NAMES = ["Moy", "Erne", "Little Smoky", "Rivière à l’Ours", "Tsilhqot’in", "Total", "Mean", "Max",
         "Source", "Source Creek", "Notes Brook", "All Saints", "Sum", "Aval", "Parent", "Nom",
         "St. Mary R.", "Page Creek", "End of Steel", "BER", "ALL", "MIN", "Lac, haut", "Site",
         "Basin", "Name", "Ensemble", "North Fork Ram River", "ᓰᐱ", "Year", "Unit", "Année",
         "Rivière Moyenne", "#2 Creek", "Reach 2: upper"]  # fmt: skip
SUMS = {"Total", "Mean", "Sum", "ALL", "All Saints", "Ensemble"}
IDS = st.one_of(
    st.lists(st.sampled_from(NAMES), min_size=1, max_size=7, unique=True),
    st.lists(st.integers(1, 9).map(str), min_size=1, max_size=7, unique=True),
    st.lists(st.integers(10**9, 10**10 - 1).map("0{}".format), min_size=1, max_size=7, unique=True),
)
VALUES = st.one_of(
    st.integers(0, 9),
    st.integers(-9800, 9800).map(lambda hundredths: hundredths / 100),
    st.integers(2000, 2030),
    st.integers(1_000_001, 8_999_999),
)


@st.composite
def clean_tables(draw):
    ids = draw(IDS)
    titles = st.sampled_from(["Temp", "Silt", "Flow", "Roads", "Total phosphorus", "Private land"])
    values = {
        title: {each: draw(VALUES) for each in ids}
        for title in draw(st.lists(titles, min_size=1, max_size=4, unique=True))
    }
    names = {each: draw(st.sampled_from(NAMES)) for each in ids} if draw(st.booleans()) else {}
    # A row that is named as a total, and lies at a sum or a mean of its neighbours, is one.
    for each in (e for e in ids if {e, names.get(e)} & SUMS):
        for column in values.values():
            column[each] = 50_000_000.5 * 10 ** ids.index(each)
    return ids, names, values


@settings(max_examples=300, derandomize=True, deadline=None)
@given(clean_tables(), st.sampled_from(["id", "HUC_ID", "Watershed"]), st.booleans(), st.booleans(),
       st.sampled_from([",", ";", "\t"]))  # fmt: skip
def test_any_clean_table_reads_back_exactly(table, id_title, is_long, has_curves, delimiter):
    ids, names, values = table
    labels = {each: [each, names[each]] if names else [each] for each in ids}
    titles = [id_title, "name"] if names else [id_title]
    if is_long:
        rows = [[*titles, "Stressor", "Value"]]
        rows += [[*labels[each], title, values[title][each]] for each in ids for title in values]
    else:
        rows = [[*titles, *values]]
        rows += [[*labels[each], *(column[each] for column in values.values())] for each in ids]
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    project, report = import_text(START if has_curves else Project(), text.getvalue())
    assert [(w.id, w.name) for w in project.watersheds] == [(e, names.get(e, "")) for e in ids]
    assert {title: found for title, found in means(project).items() if found} == values
    assert report.skipped == []


def read(text, start=START, **choices):
    return import_text(start, text.replace("|", "\n"), Choices(**choices))


def ids(text, **choices):
    return [watershed.id for watershed in read(text, **choices).project.watersheds]


@pytest.mark.parametrize(
    "rows",
    ["Corrib,10|Moy,12|Erne,14", "Ash,10|Total,12|Elm,15", "Ash,3|Elm,7|Max,7",
     "Ash,10|Elm,12|Little Smoky,", "Ash,10|Elm,12|Source Creek,", "Oise,0|Aisne,0|Somme,0",
     "Oise,10|Ensemble,10|Aisne,14", "Somme,12|Oise,10|Aisne,14", "1,4|2,4|Outlet,4",
     "Ash,10|Elm,14|Rivière Moyenne,12", "Ash,10|#2 Creek,|Elm,3", "Km 1: top,10|Km 2: mid,",
     "Flow,1|Alder,3"],
)  # fmt: skip
def test_a_name_alone_never_drops_a_row(rows):
    assert ids(f"Watershed,Roads|{rows}") == [row.split(",")[0] for row in rows.split("|")]


def test_a_list_of_names_keeps_its_last():
    assert ids("id|Berland|Wildhay|Little Smoky") == ["Berland", "Wildhay", "Little Smoky"]


def test_a_row_is_taken_for_titles_only_if_it_names_no_watershed_and_never_in_silence():
    assert ids("id,name,Temp|Unit,Upper,|B,Lower,3") == ["Unit", "B"]
    project, report = read("id,Temp,Silt|Year,2020,2020|B,3,4")
    assert means(project)["Temp"] == {"B": 3} and "row 1, 2: These are read" in report.notes[0]


def test_a_total_that_does_not_add_up_is_kept_and_questioned():
    assert "read as watersheds: Total" in read("id,Temp|a,1|b,2|Total,9").report.warnings[0]


def test_totals_of_a_long_table_and_a_standard_deviation():
    rows = "a,Temp,1|a,Silt,10|b,Temp,3|b,Silt,30|Total,Temp,4|Total,Silt,40|All,,44"
    assert ids(f"id,Stressor,Value|{rows}") == ["a", "b"]
    assert ids("id,Temp|a,12|b,15|Std dev,2.12") == ["a", "b"]


@pytest.mark.parametrize("titles", ["Site ID,Temp,Reach,Silt", "id,Temp,Site,Silt"])
def test_a_second_column_of_labels_does_not_split_the_table(titles):
    project = read(f"{titles}|1,10,3,5|2,12,2,50|3,14,1,90").project
    assert means(project)["Silt"] == {"1": 5, "2": 50, "3": 90}


@pytest.mark.parametrize("other", ["HUC12", "HUC_ID", "COMID"])
def test_the_column_titled_id_holds_the_ids(other):
    assert ids(f"{other},id,Temp|701,Alder,1|702,Birch,2") == ["Alder", "Birch"]
    assert ids(f"id,{other},Temp|1,701,1|2,701,2") == ["1", "2"]


@pytest.mark.parametrize(
    ("table", "expected"),
    [("ID,HUC12,Temp|1,701,1|2,702,2", "12"), ("HUC12,Identifiant,Temp|701,A,1|702,B,2", "AB"),
     ("Site,HUC12,Temp|A,701,1|B,701,1|C,702,2", "ABC")],
)  # fmt: skip
def test_a_huc_neither_beats_the_ids_nor_merges_sites(table, expected):
    assert ids(table) == list(expected)


def test_a_roles_own_title_beats_its_synonyms():
    project = read("id,GNIS_name,name,Stressor,Dose,Mean|1,a,Ash,Temp,9,12").project
    assert (project.watersheds[0].name, means(project)["Temp"]) == ("Ash", {"1": 12})


@pytest.mark.parametrize("table", ["dist,node|0.4,1|0.4,2|1.8,3", "dist,node|0.4,1|0.5,2|1.8,3",
                                   "Group,node|a,1|a,2|b,3", "name,node|a,1|a,2|b,3"])  # fmt: skip
def test_what_repeats_or_is_a_decimal_is_no_id(table):
    assert "--id-column" in refusal(read, table)
    assert ids(table, id_column="Node") == ["1", "2", "3"]


def test_the_command_line_and_python_name_the_column_of_ids(tmp_path, capsys):
    curve = text_file(tmp_path / "Roads.csv", "Roads,Capacity (%)\n0,100\n2,0")
    values = text_file(tmp_path / "v.csv", "dist,node,Roads\n0.4,7,1\n0.4,8,0")
    command = ["run", str(curve), "--values", str(values), "--draws", "0"]
    assert main(command) == 2 and "--id-column" in capsys.readouterr().err
    assert main([*command, "--id-column", "node"]) == 0
    assert [line[:2] for line in capsys.readouterr().out.splitlines()[1:]] == ["7,", "8,"]
    values = text_file(values, "id,Roads\n7,1")
    assert "ids titled nod. " in refusal(load, curve, values=values, id_column="nod")


def test_a_maps_score_is_no_id(tmp_path):
    features = [({"FID": n, "grade": n % 2, "km": n + 0.5}, square(n)) for n in range(4)]
    project, report = import_file(Project(), path := geojson(tmp_path / "m.geojson", *features))
    assert len(project.watersheds) == 4 and "FID is taken" in report.warnings[0]
    assert len(import_file(Project(), path, Choices(id_column="grade")).project.watersheds) == 2
    path = geojson(tmp_path / "m.geojson", *(({"grade": 2}, square(n)) for n in range(2)))
    assert "--id-column" in refusal(import_file, Project(), path)


@pytest.mark.parametrize(
    ("title", "density"),
    [("Adults (fish/ha)", 20), ("Adults (per ha)", 20), ("adults|,adults/100 m²", 2000),
     ("Adults (fish/km)", None), ("Adult density (fish/100 m)", None), ("Adults (%)", None),
     ("% adults", None), ("Adultes (poissons/ha)", 20)],
)  # fmt: skip
def test_the_units_of_adults_outrank_their_title(title, density):
    project, report = read(f"id,{title}|A,20")
    (watershed,) = project.watersheds
    assert (watershed.current_adults, watershed.adults_per_ha) == (None, density)
    assert bool(report.warnings) == (density is None) and project.stressors == START.stressors


@pytest.mark.parametrize("title", ["SD", "Adults SD"])
def test_the_sd_of_adults_is_not_a_stressors(title):
    project, report = read(f"id,Temp,Adults,{title}|A,10,900,150")
    assert named(project, "Temp").doses == {"A": Dose(10)} and title in report.skipped[0]


def test_nor_is_the_sd_of_a_column_with_no_title():
    assert named(read("id,Temp,,SD|A,10,900,150").project, "Temp").doses == {"A": Dose(10)}


@pytest.mark.parametrize(("title", "value"), [("Flow", -99), ("Silt", 999)])
def test_a_code_that_could_be_a_value_is_kept_and_questioned(title, value):
    project, report = read(f"id,{title}|A,{value}|B,5|C,-9999")
    assert means(project)[title] == {"A": value, "B": 5}
    assert f"has the value {value}" in report.warnings[0]


def test_a_small_percentage_on_a_curve_in_percent(tmp_path):
    start = project_of(drawn("Paved", 1, units="%"))
    assert means(read("id,Paved|A,0.5%", start).project) == {"Paved": {"A": 0.5}}
    path = text_file(tmp_path / "c.csv", "Paved (%),Capacity (%)\n0,100\n1,10")
    assert import_file(Project(), path).project.stressors[0].units == "%"


def test_a_curve_whose_cells_are_formatted_as_percentages(tmp_path):
    shown = dict.fromkeys(["A2", "A3"], "0%")
    path = response(tmp_path / "r.xlsx", [CURVE, [0, 100], [0.5, 0]], shown, Units="%")
    start, report = import_file(Project(), path)
    assert means(read("id,Silt|A,25%", start).project) == {"Silt": {"A": 0.25}}
    assert report.warnings == []


def test_a_curves_third_column_is_its_sd_only_by_title_or_in_the_full_layout(tmp_path):
    def sd(titles, row):
        project, report = import_file(Project(), response(tmp_path / "r.xlsx", [titles, row]))
        return project.stressors[0].curve.points[0].sd, len(report.warnings)

    assert sd(["Silt", "Capacity adults (%)", "Capacity juveniles (%)"], [8, 100, 90]) == (0, 1)
    assert sd(["Silt", "Capacity", "Developed (%)"], [8, 100, 90]) == (0, 1)
    for other in ("Capacité juvéniles", "CV", "Variance"):
        assert sd(["Silt", "Capacity", other, "Min", "Max"], [8, 50, 9, 0, 100]) == (0, 1)
    assert sd(CURVE[:3], [8, 100, 9]) == sd(list("abcde"), [8, 50, 9, 0, 100]) == (0.09, 0)


@pytest.mark.parametrize(
    ("columns", "adults"),
    [({"k_stage_1_mean": 9000, "k_stage_4_mean": 350}, 350),
     ({"k_stage_B_mean": 80, "k_stage_4_mean": 350}, 80),
     ({"k_stage_2_mean": 9000, "k_stage_4_mean": None}, None), ({"k_stage_1_mean": 9000}, None)],
)  # fmt: skip
def test_the_habitat_capacity_of_the_last_stage_is_the_reference(tmp_path, columns, adults):
    path = workbook(tmp_path / "k.xlsx", K=[["HUC_ID", *columns], [1, *columns.values()]])
    for project, _ in (import_watersheds(Project(), path), import_file(Project(), path)):
        assert (project.watersheds[0].reference_adults, project.stressors) == (adults, ())


@pytest.mark.parametrize(
    ("title", "word"),
    [("Sharing", "Community members only"), ("Sharing", "Ask the council"), ("Status", "private"),
     ("Do not publish", "Y"), ("Withhold", "x"), ("Sensitive location", "Yes"),
     ("Confidential", "Yes"), ("Private", "x"), ("Confidential?", "1"), ("Public", "No"),
     ("Data sharing", "2"), ("Remarks", "Please do not share"), ("Diffusion", "Restreinte"),
     ("Accès", "Conseil de bande"), ("Niveau de partage", "Aînés"), ("Usage restreint", "oui"),
     ("Privée", "oui"), ("Ne pas partager", "oui"), ("Can share?", "no"), ("OK to publish", "no"),
     ("Permission to publish", "no"), ("Non-confidential", "no"), ("Not public", "yes"),
     ("Data use", "Ask first"), ("Classification", "Protected B"), ("Community only", "yes"),
     ("Team only", "x"), ("Hide from public", "yes"), ("Share publicly", "no"), ("Open data", "no"),
     ("For public release", "no"), ("Publicly available", "no"), ("Privacy level", "3"),
     ("Remarks", "Keep private"), ("Remarks", "For internal use")],
)  # fmt: skip
def test_sharing_in_other_words_stops_the_import(tmp_path, title, word):
    assert "cell C2" in refusal(read, f"id,Adults,{title}|A,4321,{word}")
    assert "cell K2" in refusal(import_file, START, response(tmp_path / "r.xlsx", **{title: word}))


@pytest.mark.parametrize(
    "column",
    ["Confidential|A,9,No", "Sharing|A,9,Open", "Public|A,9,yes", "Access|A,9,0.35",
     "Community only|A,9,no", "Public (%)|A,9,0", "Private (%)|A,9,1", "Cost sharing|A,9,50",
     "Public land (%)|A,9,0", "Private wells|A,9,1"],
)  # fmt: skip
def test_a_column_that_withholds_nothing_does_not(column):
    assert read(f"id,Adults,{column}").project.watersheds[0].current_adults == 9


def test_a_heading_that_limits_sharing_stops_the_import():
    assert "cell A1" in refusal(read, "CONFIDENTIAL,|id,Adults|A,9")


def test_advice_fits_the_fault(tmp_path):
    points = "".join(f"{n},50\n" for n in range(1_001))
    message = refusal(import_file, START, text_file(tmp_path / "c.csv", f"x,Capacity\n{points}"))
    assert "1,000" in message and "--curve-scale" not in message
    loop = "".join(f"|w{n},w{(n + 1) % 500}" for n in range(500))
    assert "w0 → w1 → w2 → 495 more → w498 → w499 → w0." in refusal(read, f"id,downstream{loop}")
