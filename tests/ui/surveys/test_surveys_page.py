import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLabel

from joe_desktop.model import Project, SurveyRecord, Surveys, Watershed, replace
from joe_desktop.ui.imports.dialog import ImportDialog
from joe_desktop.ui.surveys import live_trends
from tests.ui.driving import (
    cell,
    choose,
    click_cell,
    go_to,
    key,
    named,
    paste,
    press,
    settle,
    type_cell,
    type_into,
    type_on,
)


def creek(name, values, kind="adults", **fields):
    records = tuple(SurveyRecord(year, value) for year, value in enumerate(values, 2015))
    return Watershed(name, surveys=Surveys(kind, records), **fields)


FALLING = creek("Alder", [3200, 1600, 800, 400, 200, 100])
RISING = creek("Birch", [10, 20, 40, 80, 160], "catch_rate", reference_adults=1000)
CREEKS = Project(watersheds=(FALLING, RISING, Watershed("Cedar")))


@pytest.fixture
def page(window):
    window.document.reset(CREEKS)
    return go_to(window, "surveys")


def records(document):
    return [(r.year, r.value, r.site) for r in document.watershed.surveys.records]


def test_the_page_says_what_the_surveys_show(page):
    assert page.finding.text().endswith("show a fall in 1 and show a rise in 1.")
    assert [cell(page.sheet, n, "Trend") for n in range(3)] == ["Falling", "Rising", ""]
    here = page.here
    assert here.sentence.text() == "Alder: the surveys of 2015–2020 show a fall."
    assert "−50.0 % a year" in here.key.text().replace("&nbsp;", " ")
    assert "adults now: 620" in here.meaning.text()


def test_only_the_room_sets_a_decline(page, survives):
    assert page.document.watershed.trend is None
    type_into(named(page, "Decline, in % a year"), "5")
    assert page.document.watershed.trend == -5
    assert "−5.0 % a year" in page.here.prompt.question.text()
    survives()


def test_a_rise_asks_whether_the_fish_are_rebounding(page, survives):
    click_cell(page.sheet, 1, "Trend")
    press(page, "These fish are rebounding…")
    dialog = page.findChild(QDialog)
    dialog.reason.setText("The fishery closed")
    press(dialog, "Mark as rebounding")
    assert page.document.watershed.rebounding
    assert "The fishery closed" in page.here.prompt.question.text()
    survives()
    press(page, "Not rebounding")
    assert page.document.watershed == RISING


def test_a_reference_turns_a_catch_rate_into_adults(page, window):
    click_cell(page.sheet, 1, "Trend")
    assert "only with a reference" in page.here.meaning.text()
    type_into(named(go_to(window, "rules"), "Reference catch rate"), "620")
    assert "adults now: 100" in go_to(window, "surveys").here.meaning.text()
    type_into(named(page, "Reference catch rate"), "124")
    assert "adults now: 500" in page.here.meaning.text()


def test_the_room_chooses_the_years_of_the_trend(page, survives):
    choose(page.here.first, "2017")
    assert page.document.watershed.surveys.trend_years == (2017, 2020)
    assert "has 4 in 2017–2020" in page.here.sentence.text()
    assert not page.here.prompt.isVisible()
    survives()
    press(page, "Use the last 25 years")
    assert page.document.watershed == FALLING


def test_records_are_typed_corrected_and_deleted(page, survives):
    document, sheet = page.document, page.here.sheet
    click_cell(page.sheet, 2, "Trend")
    choose(page.here.kind, "Adults a hectare")
    click_cell(sheet, 0, "Year")
    type_on("2020\t")
    assert document.watershed.surveys is None and cell(sheet, 0, "Year") == "2020"
    type_on("12\tUpper\n2021\t0\n")
    assert records(document) == [(2020, 12, "Upper"), (2021, 0, "")]
    assert document.watershed.surveys.kind == "adults_per_ha"
    paste(sheet, 2, "Year", "2022\t1,200\n2023\t7")
    assert records(document)[2:] == [(2022, 1200, ""), (2023, 7, "")]
    before = document.whole
    for title, text, said in (("Year", "23", "not a year"), ("Value", "-1", "zero or more")):
        type_cell(sheet, 3, title, text)
        assert said in sheet.refusal.text() and document.whole is before
    survives()
    sheet.view.selectAll()
    key(sheet.view, Qt.Key.Key_Delete)
    assert document.watershed.surveys is None


def test_the_column_is_chosen_in_the_preview(window, tmp_path, monkeypatch, survives):
    path = tmp_path / "catch.csv"
    path.write_text("Waterbody,Year,BLTR/100m,RNTR/100m\nAlder,2020,1,2\nAlder,2021,3,4\n")
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 1)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    window.document.reset(Project(watersheds=(Watershed("1", "Alder"),)))
    page = go_to(window, "surveys")
    press(page, "Import surveys…")
    settle(window.document)
    dialog = window.findChild(ImportDialog)
    assert not dialog.import_button.isEnabled()
    choose(dialog.questions.fish, "RNTR/100m")
    settle(window.document)
    press(dialog, "Import")
    assert records(window.document) == [(2020, 2, ""), (2021, 4, "")]
    survives()


def test_a_pasted_table_goes_to_the_preview(page, window):
    paste(page.sheet, 0, "Trend", "id\tyear\tfish\nCedar\t2020\t5")
    settle(page.document)
    press(window.findChild(ImportDialog), "Import")
    assert page.document.project.watersheds[2].surveys.unit == "fish"


def test_imported_surveys_come_first_and_the_unsurveyed_are_no_cause_for_warning(window):
    window.document.reset(Project(watersheds=tuple(map(Watershed, ("Alder", "Birch", "Cedar")))))
    page = go_to(window, "surveys")
    paste(page.sheet, 0, "Trend", "id\tyear\tadults\nCedar\t2020\t5")
    settle(page.document)
    dialog = window.findChild(ImportDialog)
    assert not dialog.batch.steps[0].report.unmatched
    press(dialog, "Import")
    settle(page.document)
    assert (page.document.watershed_id, page.sheet.model.keys[0]) == ("Cedar", "Cedar")


def test_restricted_surveys_leave_the_page_and_the_map(page, window):
    document = page.document
    secret = replace(FALLING, count_sharing="team", trend=-7.0)
    document.reset(replace(CREEKS, watersheds=(secret, RISING)))
    press(go_to(window, "surveys"), "Records")
    assert cell(page.here.sheet, 0, "Value") == "3,200"
    document.set_room("public")
    QApplication.processEvents()
    here = page.here
    assert not any(part.isVisible() for part in (here.plot, here.sheet, here.prompt))
    assert cell(page.sheet, 0, "Trend") == "withheld" and not cell(page.sheet, 0, "Rec")
    assert not any("fall" in each.text() for each in page.findChildren(QLabel) if each.isVisible())
    colouring = go_to(window, "map").map._colouring("trend")
    assert [colouring.mark(w) for w in range(2)] == ["", "↑"]


def test_many_trends_are_worked_out_in_the_background(window, monkeypatch):
    monkeypatch.setattr(live_trends, "AT_ONCE", 1)
    window.document.reset(CREEKS)
    page = go_to(window, "surveys")
    assert page._trends.result and cell(page.sheet, 0, "Trend") == "Falling"


def test_those_that_show_nothing_are_not_left_to_pass_for_steady(window):
    window.document.reset(Project(watersheds=(FALLING, creek("Birch", [9, 30, 8, 25, 10]))))
    said = go_to(window, "surveys").finding.text()
    assert said.endswith("show a fall in 1 and cannot tell in 1.")


def test_the_counts_add_up_where_surveys_found_no_fish(window):
    window.document.reset(Project(watersheds=(FALLING, creek("Birch", [0] * 5))))
    assert go_to(window, "surveys").finding.text().endswith("in 1 and find no fish in 1.")


def test_turning_the_page_while_typing_keeps_the_record_and_leaves_one_page(window, page):
    window.document.select_watershed("Cedar")
    settle(window.document)
    type_cell(page.here.sheet, 0, "Year", "2020")
    click_cell(page.here.sheet, 0, "Value")
    type_on("45")
    window.document.page_requested.emit("counts")
    settle(window.document)
    assert records(window.document) == [(2020, 45, "")]
    assert window.page("counts").isVisible() and not page.isVisible()


@pytest.mark.parametrize(("kind", "shown"), [("adults", "879"), ("adults_per_ha", "879.2")])
def test_a_recent_mean_is_whole_only_if_it_counts_adults(window, kind, shown):
    window.document.reset(Project(watersheds=(creek("Alder", [880, 879, 879, 879, 879], kind),)))
    page = go_to(window, "surveys")
    assert cell(page.sheet, 0, "Recent mean") == shown
    said = " ".join(each.text() for each in page.findChildren(QLabel))
    assert f"mean: {shown} in 2015" in said.replace("&nbsp;", " ").replace("\xa0", " ")
