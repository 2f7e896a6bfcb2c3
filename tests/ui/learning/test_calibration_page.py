import numpy as np
import pytest
from PySide6.QtCore import Qt

import joe_desktop
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.files.examples import load_example
from joe_desktop.model import Rating, Watershed, edits, replace
from joe_desktop.model.edits.knowledge import add_view
from joe_desktop.ui.learning.found_plot import FoundPlot
from joe_desktop.ui.presentation.surveys_scene import SurveysScene
from tests.analysis.builders import project, stressor
from tests.analysis.learning.surveyed import counted, with_strengths
from tests.ui.driving import choose, click, drag, go_to, press, settle


def dashed(page):
    lines = page.plot.canvas.drawing._moving.lines
    return [line.places for line in lines if line.style == Qt.PenStyle.DashLine]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_brook_trout_from_their_files_to_a_finding(window, real_surveys):
    folder = real_surveys / "brook-trout"
    files = {name: folder / f"{name}.csv" for name in ("values", "watersheds")}
    window.document.reset(joe_desktop.load(folder / "response.xlsx", **files))
    page = go_to(window, "observed")
    assert "Temperature does about three times the harm" in page.finding.text()
    assert [f.text() for f in page.figures.figures] == ["3.2-fold", "2.7-fold", "2.2-fold"]


def test_only_tested_curves_are_charted_and_present_shows_what_its_sentence_is_about(window, qtbot):
    responses = np.column_stack([np.linspace(0.1, 1, 20), np.full(20, 0.9)])
    window.document.reset(counted(responses, responses.prod(axis=1)))
    assert [each.name for each in go_to(window, "observed").strengths.strengths] == ["A"]
    qtbot.addWidget(scene := SurveysScene(window.document, 24))
    scene.show()
    assert scene.found.isVisible() and not scene.map.isVisible()


def test_every_dot_that_the_headline_is_about_is_named_in_a_crowd(window):
    predicted = np.array([0, 0, 0, *np.linspace(0.05, 0.08, 9)])
    found = np.array([0.3, 0.3, 0.31, *np.linspace(0.24, 0.37, 9)])
    base = counted(predicted[:, None], found)
    places = tuple(replace(w, name=f"Whirlpool River {n}") for n, w in enumerate(base.watersheds))
    window.document.reset(replace(base, watersheds=places))
    plot = go_to(window, "observed").findChild(FoundPlot)
    assert {f"Whirlpool River {n}" for n in range(3)} <= {each[0] for each in plot.placed_names()}


def test_the_suggested_curve_is_dashed_and_becomes_a_view_only_when_taken(window, survives):
    document, base = window.document, with_strengths([1, 2], noise=0.1)
    document.reset(base)
    assert dashed(go_to(window, "curve")) == []
    page = go_to(window, "observed")
    assert "B does about twice the harm" in page.finding.text()
    press(page, "See the suggested curve")
    curve = window.page("curve")
    assert (window.current, document.stressor_id, document.whole) == ("curve", "B", base)
    (line,) = dashed(curve)
    assert [p.y() for p in line] == pytest.approx(
        [min(max(p.x(), 0), 1) ** 2 for p in line], abs=0.04
    )
    press(curve, "Take the dashed curve as a view")
    (view,) = document.stressor.views
    assert (view.name, view.sharing) == ("From the surveys", "open")
    assert curve_mean(view.curve, 0.5) == pytest.approx(0.25, abs=0.02)
    assert document.stressor.curve == base.stressors[1].curve
    assert dashed(curve) == [] and not curve.offer.button.isVisible()
    survives()


def test_the_dashed_line_follows_a_drag(window):
    window.document.reset(with_strengths([2], noise=0.1))
    page = go_to(window, "curve")
    canvas, before = page.plot.canvas, dashed(page)
    drag(canvas, canvas.pixel_of(0, 0), canvas.pixel_of(0, 0.2), release=False)
    assert window.document.previewing and len(dashed(page)) == 1 and dashed(page) != before


def test_a_group_that_draws_its_own_view_is_not_shown_the_suggestion(window):
    base = with_strengths([2])
    own = base.stressors[0]
    window.document.reset(edits.put_stressor(base, add_view(own, "Anglers", own.curve)))
    page = go_to(window, "curve")
    window.document.select_view(0, hide_others=True)
    assert dashed(page) == [] and not page.offer.button.isVisible()


def test_the_finding_is_as_restricted_as_the_counts_and_curves_in_it(window):
    document, base = window.document, with_strengths([2, 1])
    document.reset(edits.put_watersheds(base, [replace(base.watersheds[0], count_sharing="team")]))
    press(go_to(window, "curve"), "Take the dashed curve as a view")
    assert document.stressor.views[0].sharing == "team"
    document.reset(edits.put_stressor(base, replace(base.stressors[1], sharing="community")))
    assert dashed(go_to(window, "curve")) == []
    page = go_to(window, "observed")
    assert not page.test.isVisible() and "withheld" in page.details.text()
    document.set_room("community")
    assert "A does about twice" in page.finding.text()


def test_a_dot_selects_its_watershed(window):
    window.document.reset(base := with_strengths([1], count=8, noise=0))
    page = go_to(window, "observed")
    click(page.plot, page.plot.pixel_of(1))
    share = round(100 * base.stressors[0].doses["w1"].mean)
    assert page.here.text() == f"w1: predicted {share} %, found {share} %"


def test_judged_scores_are_compared_on_maps_with_every_survey_and_its_reliability(window):
    places = [Watershed(f"w{n}", adult=Rating(score)) for n, score in enumerate((4, 2, 0))]
    places[0] = replace(places[0], historic=Rating(5, "", 3))
    window.document.reset(project(stressor("A", [0.9, 0.6, 0.1]), watersheds=tuple(places)))
    page = go_to(window, "observed")
    assert "matches the observed one in 1 of 3" in page.finding.text()
    assert "takes eight surveyed watersheds" in page.details.text()

    def marks(pane):
        return [pane.canvas.colouring.mark(row) for row in range(3)]

    maps = page.maps
    assert (marks(maps.predicted), marks(maps.observed)) == (["4", "3", "1"], ["4", "2", "0"])
    choose(maps.subject, "Historic adults")
    assert marks(maps.observed) == ["5", "", ""]
    choose(maps.aspect, "Data quality")
    assert maps.observed.canvas.colouring.words(0) == "Accurate but imprecise"
    choose(maps.subject, "Gap to the objective")
    assert marks(maps.observed) == ["0", "1", "3"]


def test_it_says_how_many_of_the_surveyed_watersheds_were_used(window):
    """One of the example's eight streams is rebounding."""
    window.document.reset(load_example("westslope"))
    assert go_to(window, "observed").basis.text().startswith("From 7 of the 8 surveyed watersheds.")


@pytest.mark.parametrize("count", [4, 9])
def test_with_no_strength_to_chart_the_plot_has_the_whole_width(window, count):
    """Four are too few for the test, and nine that are alike cannot test the curve."""
    window.document.reset(counted(np.full((count, 1), 0.9), np.full(count, 0.9)))
    page = go_to(window, "observed")
    settle(window.document)
    assert page.plot.isVisible() and page.plot.width() > 0.9 * page.width()


def test_small_shares_spread_over_the_plot(window):
    window.document.reset(counted(np.full((4, 1), 0.3), np.full(4, 0.4)))
    (_, right), (_, top) = go_to(window, "observed").plot.viewRange()
    assert 50 <= right < 55 and 50 <= top < 55
