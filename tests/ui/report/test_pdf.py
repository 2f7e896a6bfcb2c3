import pytest
from hypothesis import given, settings

from joe_desktop.files.exports import export
from joe_desktop.model import Evidence, Workshop, edits, replace
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import pdf_text, small, without_species
from tests.strategies import projects


def report(project, folder):
    export(project, folder / "report.pdf", pdf=draw_pdf)
    return " ".join(pdf_text(folder / "report.pdf").split())


def test_it_holds_the_findings_and_every_row_with_its_header_on_each_page(tmp_path):
    text = report(small(30.04, *[10] * 119), tmp_path)
    assert "enough capacity for the objective, FSA 3 (moderate risk), in all 120 watersheds" in text
    assert "01 Creek 1 69.96 % 3 Moderate risk Silt" in text
    assert "0120 Creek 120 90.0 % 4 Low risk Silt" in text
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
        edits.put_stressor(project, replace(project.stressors[0], evidence=evidence)), tmp_path
    )
    assert "the end" in text and "the rest is in the Excel summary" in text


@settings(max_examples=15)
@given(projects().map(without_species))
def test_any_project_can_be_drawn(tmp_path_factory, project):
    project = edits.with_settings(project, draws=min(project.settings.draws, 50))
    assert "Method and assumptions" in report(project, tmp_path_factory.mktemp("any"))
