import csv
import io

import openpyxl
import pytest

import joe_desktop
from joe_desktop.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
FILES = {
    "Roads.csv": "Roads,Capacity (%)\n0,100\n1,60\n3,10\n",
    "values.csv": "id,Roads,reference_adults\nAlder,1,500\nBirch,0,800\nCedar,0,900\n",
    "surveys.csv": "id,year,current_adults\nAlder,2021,140\nAlder,2022,95\nAlder,2023,120\n"
    "Birch,2022,410\nBirch,2023,460\n",
    "species.csv": "id,year,trout,char,sharing\n"
    + "".join(f"Alder,{2011 + n},{x},1,\n" for n, x in enumerate([14, 9, 0, 12, 17, 11, 15]))
    + "Birch,1987,31415,1,community\n",
}
SOURCE = ["Roads.csv", "--values", "values.csv", "--draws", "0"]
TROUT = ["--surveys", "species.csv", "--survey-column", "trout"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def run(capsys, *arguments):
    assert main(arguments) == 0
    out, said = capsys.readouterr()
    return list(csv.DictReader(io.StringIO(out))), said


@pytest.mark.parametrize("option", ["--surveys", "--watersheds"])
def test_the_recent_mean_gives_adults_now(capsys, option):
    given = [*SOURCE, option, "surveys.csv"]
    rows, said = run(capsys, "recover", *given, "--species", "westslope-cutthroat")
    assert [float(row["current_adults"]) for row in rows[:2]] == pytest.approx([355 / 3, 435])
    assert ("read as surveys" in said) == (option == "--watersheds")
    rows, _ = run(capsys, "surveys", *given)
    assert [list(row.values())[2:5] for row in rows] == [
        ["2021", "2023", "3"],
        ["2022", "2023", "2"],
    ]
    assert [row["growth"] for row in rows] == ["", ""]


def test_the_command_and_the_function_give_the_trend(capsys):
    (row,), said = run(capsys, "surveys", *SOURCE, *TROUT)
    keys = "location_id name first_year last_year years recent growth growth_low growth_high"
    assert list(row)[:9] == keys.split() and "found no fish in Alder" in said
    project = joe_desktop.load(
        "Roads.csv", values="values.csv", surveys="species.csv", survey_column="trout"
    )
    frame = joe_desktop.surveys(project, audience="community")
    assert frame["recent"].tolist() == pytest.approx([11, 31415])
    for key, value in {"growth": 1.012, "growth_low": 0.52, "growth_high": 1.98}.items():
        assert float(row[key]) == pytest.approx(frame[key][0]) == pytest.approx(value, abs=5e-3)


@pytest.mark.parametrize(("audience", "sees"), [("team", False), ("community", True)])
def test_the_sheet_follows_the_sharing_rule(capsys, audience, sees):
    run(capsys, "surveys", *SOURCE, *TROUT, "--audience", audience, "--out", "summary.xlsx")
    book = openpyxl.load_workbook("summary.xlsx")
    assert "2011–2017" in {cell for row in book["Surveys"].values for cell in row}
    every = {cell for sheet in book for row in sheet.values for cell in row}
    assert (31415 in every, "1987" in every) == (sees, sees)


def test_a_column_with_no_surveys_to_choose_from_is_reported(capsys):
    rows, said = run(capsys, "surveys", *SOURCE, "--survey-column", "trout")
    assert not rows and "trout is not used" in said and "--surveys FILE" in said
