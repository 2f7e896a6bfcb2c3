import pytest
from hypothesis import given, settings
from hypothesis.strategies import booleans
from pypdf import PdfReader

from joe_desktop.files.exports import export, results
from joe_desktop.model import Decision, Evidence, Workshop, edits, replace
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import pdf_text, small, without_species
from tests.files.exports.test_brief import funded
from tests.strategies import projects


def report(project, folder, full=False):
    export(project, folder / "report.pdf", pdf=draw_pdf, full=full)
    return " ".join(pdf_text(folder / "report.pdf").split())


def test_it_holds_the_findings_and_every_row_with_its_header_on_each_page(tmp_path):
    text = report(small(30.04, *[10] * 119), tmp_path)
    assert "120 of 120" in text
    assert "01 Creek 1 69.96 % 3 Silt" in text
    assert "0120 Creek 120 90.0 % 4 Silt" in text
    assert text.count("Most limiting stressor") >= 3


@pytest.mark.parametrize("title", ["<b>Bold</b> &amp; <img src=x>", "Rivière à l'Écorce", "ᑭᓄᓭᐤ"])
def test_typed_text_is_shown_as_typed(tmp_path, title):
    from PySide6.QtGui import QFont, QFontMetrics

    if not all(QFontMetrics(QFont()).inFontUcs4(ord(letter)) for letter in title):
        pytest.skip("no font on this computer has these letters")
    assert report(small(10, workshop=Workshop(title)), tmp_path).startswith(title)


def test_long_text_runs_over_pages_or_says_where_the_rest_is(tmp_path):
    project = small(10, workshop=Workshop(values=("fish " * 3_000 + "the end",)))
    evidence = (Evidence("data", "open", notes="silt " * 5_000),)
    text = report(
        edits.put_stressor(project, replace(project.stressors[0], evidence=evidence)),
        tmp_path,
        True,
    )
    assert "the end" in text and "the rest is in the Excel summary" in text


def crowded():
    project, long = funded([60] * 14, budget=5_000), "of the upper north fork above the falls " * 3
    named = [replace(w, name=f"{w.name} {long}") for w in project.watersheds]
    decisions = (Decision(f"Fence the banks {long}", long, long, due="May"),) * 20
    return replace(
        edits.put_watersheds(project, named),
        actions=(replace(project.actions[0], name=f"Repair the roads {long * 2}"),),
        workshop=Workshop(decisions=decisions),
    )


def test_long_names_and_many_decisions_keep_the_brief_to_two_pages(tmp_path):
    report(crowded(), tmp_path)
    first, second, third, *_ = pdf_text(tmp_path / "report.pdf").split("\f")
    assert "The whole plan" in first and "hypotheses, not forecasts" in second
    assert third.startswith("Contents")


@settings(max_examples=15)
@given(projects().map(without_species), booleans())
def test_any_project_can_be_drawn(tmp_path_factory, project, full):
    project = edits.with_settings(project, draws=min(project.settings.draws, 50))
    assert "Method and assumptions" in report(project, tmp_path_factory.mktemp("any"), full)


@pytest.mark.parametrize("full", [False, True])
def test_contents_and_bookmarks_lead_to_the_page_that_has_the_heading(tmp_path, full):
    report(funded(), tmp_path, full)
    reader = PdfReader(tmp_path / "report.pdf")
    pages = [page.splitlines() for page in pdf_text(tmp_path / "report.pdf").split("\f")]
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert ("Robustness" in marks, marks.pop("Summary"), marks["Contents"]) == (full, 0, 2)
    assert "How sure is the plan?" in pages[1]
    for name, index in marks.items():
        assert name in pages[index] and pages[index][-1].endswith(f" {index + 1}")
        entries = [line for line in pages[2] if line.startswith(f"{name} ")]
        assert name == "Contents" or any(line.endswith(f" {index + 1}") for line in entries)


def test_each_chart_has_alternative_text(tmp_path):
    report(small(60, 20), tmp_path)
    pages = PdfReader(tmp_path / "report.pdf").pages
    texts = [
        note.get_object().get("/Contents") for page in pages for note in page.annotations or ()
    ]
    assert "Bar chart of Share taken. Silt: 40 %." in texts
    assert "Line chart of Capacity against Silt. Curve goes from 100 % at 0 to 0 % at 100." in texts


def test_the_short_pdf_does_not_compute_what_it_does_not_show(tmp_path, monkeypatch):
    for slow in ("least_action", "combinations", "sensitivities", "assessment_of", "roll_up"):
        monkeypatch.delattr(results, slow)
    assert "The whole plan" in report(funded(), tmp_path)
