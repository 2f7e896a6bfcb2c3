import pytest
from PySide6.QtWidgets import QApplication

from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import Observation
from tests.ui.driving import press, settle, type_cell, type_into


@pytest.fixture
def page(streams):
    return streams.show_page("curve").show_page("observations")


def paste_pairs(page, text):
    QApplication.clipboard().setText(text)
    press(page, "Paste pairs")


def fit(page):
    press(page, "Fit the upper limit")
    settle(page.document)


def test_the_fit_follows_the_top_of_the_pasted_cloud(page, survives):
    pairs = [(dose, (80 - 2 * dose) * share) for dose in range(21) for share in (1, 0.5, 0.1)]
    paste_pairs(page, "Silt\tFish/ha\n" + "".join(f"{x}\t{y}\n" for x, y in pairs))
    assert len(page.document.stressor.observations) == 63
    fit(page)
    assert curve_mean(page.document.stressor.curve, [0, 20]) == pytest.approx([1, 0.5])
    type_into(page.reference, "160")
    fit(page)
    assert curve_mean(page.document.stressor.curve, [0, 20]) == pytest.approx([0.5, 0.25])
    survives()


def test_a_site_with_no_count_is_not_a_zero_and_is_reported(page):
    paste_pairs(page, "1\t5\n2\t\n3\tNA\n4\t0\n")
    assert page.document.stressor.observations == (Observation(1, 5), Observation(4, 0))
    assert "2" in page.skipped.text() and page.skipped.isVisible()


@pytest.mark.parametrize("text", ["1\t5\n2\t-3\n", "1\t5\n2\tmany\n", "1\n2\n", "1\t2\t3\n", ""])
def test_a_bad_paste_says_why_and_changes_nothing(page, text):
    paste_pairs(page, text)
    assert page.sheet.refusal.isVisible()
    assert page.document.undo_stack.count() == 0


def test_too_few_pairs_leave_the_curve_alone(page):
    type_cell(page.sheet, 0, "Value", "3")
    type_cell(page.sheet, 0, "Fish density", "40")
    fit(page)
    assert "at least" in page.refusal.text()
    assert page.document.stressor.observations == (Observation(3, 40),)
    assert page.document.undo_stack.count() == 2
