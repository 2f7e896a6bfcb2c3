"""Every export of the planted project is searched, and compared with that of its twin."""

import re
import sqlite3
from contextlib import closing

import openpyxl
import pytest

import joe_desktop
from joe_desktop.files.exports import export
from joe_desktop.files.project_file import open_project
from joe_desktop.model import InputError
from joe_desktop.model.texts import texts
from joe_desktop.results.registry import TABLES
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import pdf_notes, pdf_text, unpacked, words_of
from tests.planted import (
    LEVELS,
    SEES,
    closed_to,
    planted,
    planted_surveys,
    text_fields,
    word,
    words_in,
)

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
FORMATS = {
    "summary": ("out.xlsx", {}),
    "report": ("out.pdf", {"pdf": draw_pdf}),
    "full report": ("out.pdf", {"pdf": draw_pdf, "full": True}),
    **{table: ("out.csv", {"table": table}) for table in TABLES},
    "layer": ("out.gpkg", {}),
    "project": ("out.joe", {}),
    "pair": ("out.xlsx", {"cempra": True}),
}


def written(project, folder, kind, audience):
    name, options = FORMATS[kind]
    folder.mkdir()
    notes = export(project, folder / name, audience, **options).notes
    return sorted(folder.iterdir()), "\n".join(notes)


def contents(path):
    """Without the time of writing."""
    if path.suffix == ".pdf":
        return pdf_text(path) + pdf_notes(path)
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            return str(database.execute("SELECT * FROM results").fetchall())
    if path.suffix == ".xlsx":
        return re.sub(r"\d{4}-\d\d-\d\dT[\d:]+Z", "", unpacked(path))
    return unpacked(path)


def test_every_text_field_of_the_model_is_planted():
    found = " ".join(texts(planted()))
    missed = [f for f in text_fields() if not any(word(level, f) in found for level in LEVELS)]
    assert missed == []


@pytest.mark.parametrize("audience", ["public", "team"])
@pytest.mark.parametrize("kind", FORMATS)
def test_nothing_withheld_is_in_a_file_or_makes_any_difference_to_it(
    qapp, tmp_path, kind, audience
):
    closed = closed_to(audience)
    paths, notes = written(planted(), tmp_path / "one", kind, audience)
    text = notes + "".join(map(unpacked, paths))
    assert words_in(text, closed) == []
    no_rows = kind in TABLES and len(paths[0].read_bytes().splitlines()) == 1
    assert words_in(text, ["open"]) or no_rows or kind in ("basin", "parents", "calibrate")
    twins, twin_notes = written(planted(other=closed), tmp_path / "other", kind, audience)
    assert notes == twin_notes
    for path, twin in zip(paths, twins, strict=True):
        assert (
            contents(path).replace("><", ">\n<").splitlines()
            == contents(twin).replace("><", ">\n<").splitlines()
        )


@pytest.mark.parametrize(
    ("kind", "audience", "curves", "shown"),
    [
        ("surveys", "public", "open", "unclear"),
        ("calibrate", "public", "open", ",9,"),
        ("calibrate", "team", "open", ",10,"),
        ("calibrate", "team", "community", "(withheld)"),
        ("trial", "public", "open", "smaller"),
        ("trial", "team", "open", "w1,w9"),
        ("summary", "public", "open", "Over 9 watersheds"),
        ("summary", "public", "team", "test of the curves is withheld"),
    ],
)
def test_nothing_withheld_shows_through_a_trend_the_test_or_a_trial(
    tmp_path, kind, audience, curves, shown
):
    def file(other, reader):
        folder = tmp_path / f"{reader}{len(other)}"
        (path,), notes = written(planted_surveys(other, curves), folder, kind, reader)
        return notes + contents(path)

    closed = closed_to(audience)
    one = file((), audience)
    assert shown in one and one == file(closed, audience)
    assert kind == "summary" or file((), "community") != file(closed, "community")


@pytest.mark.parametrize("audience", SEES)
def test_a_copy_holds_every_word_that_its_audience_may_see(tmp_path, audience):
    project = planted(species=False)
    export(project, tmp_path / "copy.joe", audience)
    copy = " ".join(texts(open_project(tmp_path / "copy.joe")))
    assert words_in(copy, LEVELS) == words_in(" ".join(texts(project)), SEES[audience])


def test_the_communitys_summary_has_its_words(tmp_path):
    export(planted(species=False), tmp_path / "out.xlsx", "community")
    text = " ".join(map(words_of, openpyxl.load_workbook(tmp_path / "out.xlsx")))
    said = ("Workshop.values", "Threat.text", "Decision.text", "Decision.who", "Decision.measure",
            "Evidence.source", "View.name", "Dose.comment", "Stressor.holder")  # fmt: skip
    assert [field for field in said if word("community", field) not in text] == []


def test_withheld_curves_count_in_the_totals_and_are_not_named():
    project = planted(species=False)
    whole, public = (joe_desktop.run(project, audience=each) for each in ("community", "public"))
    assert public[["capacity", "mean", "p05"]].equals(whole[["capacity", "mean", "p05"]])
    assert list(public["capacity"]) == pytest.approx([0.9 * (0.75 * 0.5) ** 2 * 0.875**5] * 3)
    assert set(public["limiting_stressor"]) == {"(withheld)"}
    assert set(
        joe_desktop.run(project, project.scenarios[0].name, audience="public")["capacity"]
    ) != set(public["capacity"])


@pytest.mark.parametrize("ask", [joe_desktop.run, joe_desktop.recover, joe_desktop.combinations])
def test_a_scenario_on_a_withheld_curve_has_no_results(ask):
    project = planted()
    with pytest.raises(InputError, match="would give that curve away"):
        ask(project, project.scenarios[1].name, audience="public")


def test_a_copy_of_the_project_drops_the_curves_and_keeps_their_values(tmp_path):
    project, path = planted(species=False), tmp_path / "copy.joe"
    (note,) = export(project, path, "team").notes
    assert "totals will differ" in note
    stressor = open_project(path).stressor("own-community")
    assert stressor.curve is None
    assert [dose.mean for dose in stressor.doses.values()] == [10] * 3
