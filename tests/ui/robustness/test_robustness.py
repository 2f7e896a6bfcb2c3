from statistics import NormalDist

import numpy as np
import pytest
from PySide6.QtCore import QPoint

from joe_desktop.model import Dose, replace
from joe_desktop.model.edits import put_stressor, set_doses, with_settings
from joe_desktop.ui.robustness.distributions import outline
from joe_desktop.ui.widgets.live_pane import is_dimmed
from tests.ui.driving import choose, click, press, settle, type_into
from tests.ui.scenarios.plans import column_text, two_stressors, with_plan


def uncertain():
    """In Alder, silt is 40 ± 10: capacity is 48 ± 8 %, or 64 ± 4 % with silt halved."""
    return set_doses(with_plan(), "silt", {"a": Dose(40, 10)})


def percent(figure):
    return float(figure.chance.text().removesuffix(" %"))


def bars(pane):
    return [(bar.label, bar.text) for bar in pane.bars.bars]


def test_the_chances_are_those_of_the_normal_curve(opened, document):
    page = opened(uncertain(), "robustness")
    choose(page.pair.first, "Roads only")
    settle(document)
    obvious = 1 - NormalDist(64, 4).cdf(NormalDist(48, 8).inv_cdf(0.95))
    # The 95th percentile of 10,000 draws has an error that moves this share by 1.3 points.
    assert percent(page.obvious) == pytest.approx(obvious * 100, abs=4)
    assert "Roads only" in page.obvious.sentence.text()
    choose(page.pair.first, "Baseline")
    settle(document)
    assert percent(page.objective) == pytest.approx((1 - NormalDist(48, 8).cdf(50)) * 100, abs=2)


def test_figure_7_adds_uncertainty_stressor_by_stressor(opened, document):
    page = opened(set_doses(uncertain(), "angling", {"a": Dose(20, 2)}), "robustness")
    click(page.layered, page.layered.rect().topLeft() + QPoint(8, 10))
    click(page.every, page.every.rect().topLeft() + QPoint(8, 10))
    assert is_dimmed(page.chart)
    settle(document)
    words = page.chart.key.text().replace("&nbsp;", " ")
    assert all(name in words for name in ("Silt alone", "Baseline", "Both", "Roads only"))


def test_with_no_uncertainty_the_guides_25_percent_is_one_click(opened, document):
    page = opened(two_stressors(), "robustness")
    assert not page.obvious.isVisible() and page.objective.chance.text() == "100 %"
    press(page, "Assume 25 %, as the guide does")
    settle(document)
    assert document.project.settings.default_cv == 0.25
    assert not page.no_doubt.isVisible()


def test_with_no_draws_the_page_offers_to_switch_them_on(opened, document):
    page = opened(with_settings(uncertain(), draws=0), "robustness")
    press(page, "Switch it on")
    settle(document)
    assert page.chart.isVisible() and document.project.settings.draws == 10_000


def test_the_table_gives_every_watershed(opened):
    page = opened(with_plan(), "robustness")
    assert column_text(page.sheet, "Change") == ["+23", "+32", "+47"]
    assert column_text(page.sheet, "Enough") == ["100 %", "0 %", "0 %"]


def test_sensitivity_is_ranked_for_one_watershed_or_all(opened, document):
    page = opened(two_stressors(), "sensitivity")
    assert bars(page.swing) == [("Angling", "3.6 points"), ("Silt", "1.6 points")]
    document.select_watershed("b")
    assert bars(page.swing) == [("Silt", "6.4 points"), ("Angling", "2.4 points")]
    type_into(page.amount, "5")
    choose(page.kind, "each curve's harm")
    page.averaged.click()
    settle(document)
    assert bars(page.swing) == [("Silt", "3.7 points"), ("Angling", "1.1 points")]


def test_removing_a_stressor_says_what_capacity_would_be(opened, document):
    page = opened(two_stressors(), "sensitivity")
    document.select_watershed("c")
    assert bars(page.removal) == [("Silt", "+72.0 points"), ("Angling", "+2.0 points")]
    assert "from 8 % to 80 %" in page.removal.finding.text()


def test_what_to_measure_follows_the_selected_watershed(opened, document):
    page = opened(set_doses(uncertain(), "angling", {"b": Dose(20, 2)}), "sensitivity")
    assert bars(page.measure)[0] == ("Silt", "100 %")
    document.select_watershed("b")
    settle(document)
    assert bars(page.measure)[0] == ("Angling", "100 %")
    document.select_watershed("c")
    settle(document)
    assert page.no_doubt.isVisible() and not bars(page.measure)


def test_an_outline_holds_every_draw():
    x, y = outline(np.array([0.0, 0.25, 0.25, 1.0]), 0, 1)
    assert (x[0], x[-1], y.sum(), y.max()) == (0, 1, 100, 50)


def test_a_withheld_curve_is_in_no_ranking_and_no_layer(opened):
    project = set_doses(uncertain(), "angling", {"a": Dose(20, 2)})
    project = put_stressor(project, replace(project.stressor("silt"), sharing="community"))
    page = opened(project, "sensitivity")
    for pane in (page.removal, page.swing, page.measure):
        assert [name for name, _ in bars(pane)] == ["Angling"]
    page = opened(project, "robustness")
    page.layered.click()
    settle(page.document)
    assert "Silt" not in page.chart.key.text() and "Baseline" in page.chart.key.text()
