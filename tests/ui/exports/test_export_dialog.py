import openpyxl
import pytest
from PySide6.QtCore import QPoint

from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Action, Change, Dose, Scenario, View, edits, replace
from joe_desktop.ui.exports import export_dialog
from tests.files.exports.reading import falling, pdf_text, rows_of, small
from tests.ui.driving import answer_file_dialogs, choose, click, press, settle


@pytest.fixture
def dialog(document):
    project = small(40)
    document.reset(edits.put_stressor(project, replace(project.stressors[0], sharing="community")))
    dialog = export_dialog(document, None)
    yield dialog
    dialog.close()


@pytest.fixture
def save_as(dialog, monkeypatch):
    def save(path):
        answer_file_dialogs(monkeypatch, path)
        press(dialog, "Export…")
        settle(dialog.document)

    return save


def pick(dialog, audience):
    click(dialog.audiences[audience], QPoint(8, dialog.audiences[audience].height() // 2))


def test_it_lists_what_is_withheld_and_warns_of_the_totals(dialog):
    assert dialog.audience == "team"
    assert "The curve of Silt" in dialog.withheld.toPlainText()
    assert "totals can hint" in dialog.warning.text()
    choose(dialog.format, "Copy of the project")
    assert "totals will differ" in dialog.warning.text()
    pick(dialog, "community")
    assert "Nothing is withheld" in dialog.sees.text()
    assert not dialog.withheld.isVisible() and not dialog.warning.isVisible()


def test_it_writes_the_project_as_it_is_now(dialog, document, save_as, tmp_path):
    document.edit("Less silt", edits.set_doses(document.committed, "silt", {"01": Dose(25)}))
    pick(dialog, "public")
    save_as(tmp_path / "summary")
    (row,) = rows_of(openpyxl.load_workbook(tmp_path / "summary.xlsx")["Watersheds"])
    assert (row["Predicted capacity"].value, row["Most limiting stressor"].value) == (
        0.75,
        "(withheld)",
    )
    assert dialog.outcome.text().startswith("Saved summary.xlsx.\n1 item is withheld")
    assert document.audience == "public"


def test_a_pdf_is_drawn_in_the_background(dialog, save_as, tmp_path):
    choose(dialog.format, "PDF report")
    save_as(tmp_path / "report.pdf")
    text = pdf_text(tmp_path / "report.pdf")
    assert "Creek 1" in text and "Robustness" not in text


def test_a_tick_gives_the_pdf_its_full_tables(dialog, save_as, tmp_path):
    assert not dialog.full.isVisible()
    choose(dialog.format, "PDF report")
    click(dialog.full, QPoint(8, dialog.full.height() // 2))
    save_as(tmp_path / "report.pdf")
    assert "Robustness" in pdf_text(tmp_path / "report.pdf")


def test_a_failure_is_explained_and_can_be_tried_again(dialog, save_as, tmp_path):
    save_as(tmp_path / "gone" / "summary.xlsx")
    assert "folder cannot be found" in dialog.error.text()
    save_as(tmp_path / "summary.xlsx")
    assert not dialog.error.isVisible() and dialog.written == (tmp_path / "summary.xlsx",)


def test_the_open_project_is_not_replaced_by_a_lesser_copy(dialog, document, save_as, tmp_path):
    document.path = tmp_path / "workshop.joe"
    save_project(document.whole, document.path)
    choose(dialog.format, "Copy of the project")
    save_as(document.path)
    assert "holds less" in dialog.error.text()
    assert open_project(document.path) == document.whole


def test_a_scenario_that_would_give_a_curve_away_cannot_be_exported(dialog, document):
    action, scenario = (
        Action("a", "Mend", (Change("silt", "restore"),)),
        Scenario("s", "Mended", ("a",)),
    )
    document.reset(replace(document.whole, actions=(action,), scenarios=(scenario,)))
    document.set_room("community")
    document.select_scenario("s")
    choose(dialog.format, "Results table (CSV)")
    assert "give that curve away" in dialog.error.text() and not dialog.start.isEnabled()
    pick(dialog, "community")
    assert dialog.start.isEnabled()


def test_remarks_on_the_communitys_file_are_kept_from_the_room(dialog, document, save_as, tmp_path):
    pool = replace(document.whole.stressors[0], views=(View("A", falling()),), pooled=True)
    document.reset(edits.put_stressor(document.whole, pool))
    choose(dialog.format, "CEMPRA workbooks")
    pick(dialog, "community")
    save_as(tmp_path / "pair.xlsx")
    assert "pool" not in dialog.outcome.text() and "not shown" in dialog.outcome.text()


def test_cancelling_stops_the_work(document, tmp_path):
    document.reset(small(*[10] * 2_000))
    dialog = export_dialog(document, None)
    dialog.export_to(tmp_path / "summary.xlsx")
    press(dialog, "Cancel")
    settle(document)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "rows"),
    [("Surveys and trends (CSV)", 8), ("Test of the curves (CSV)", 6), ("Trials (CSV)", 1)],
)
def test_the_tables_from_surveys_are_offered_whatever_the_scenario(document, tmp_path, name, rows):
    document.reset(load_example("westslope"))
    document.select_scenario("restoration")
    dialog = export_dialog(document, None)
    choose(dialog.format, name)
    dialog.export_to(tmp_path / "table.csv")
    settle(document)
    assert len((tmp_path / "table.csv").read_bytes().splitlines()) == 1 + rows
    dialog.close()
