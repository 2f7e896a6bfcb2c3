"""The fan's bands hold the shares of projections that its key says."""

import math
from statistics import NormalDist

import pyqtgraph as pg
import pytest

from joe_desktop.analysis.recovery.outlook import fan
from joe_desktop.model import edits, replace
from joe_desktop.ui.recovery.fan_plot import FanPlot
from rpa_engine.species.profile import Variation
from tests.analysis.recovery.streams import CLEAR, RAINBOW, calm, only, stream
from tests.ui.recovery.streams import level_named

LOG_SD = 0.2


def test_the_bands_span_nine_in_ten_and_half_of_the_projections(qtbot):
    """Far below its ceiling, one year's growth is lognormal."""
    project = calm(stream(CLEAR, reference_adults=1_000_000, rebounding=True))
    noisy = replace(project.profile, name="noisy", variation=Variation(growth_sd=LOG_SD))
    recovery = replace(project.settings.recovery, replicates=4_000, years=10)
    project = edits.with_settings(edits.use_species(project, noisy), recovery=recovery)
    found = fan(project, "w")
    qtbot.addWidget(widget := FanPlot())
    widget.show_fan(found, None, only(project), None, "#0072b2")

    items = (item for item in widget.plot.getPlotItem().items if isinstance(item, pg.PlotCurveItem))
    bands = [item.getData() for item in items if item.opts["fillLevel"] == "enclosed"]
    edges = [
        math.log(edge / found.p50[1]) for years, adults in bands for edge in adults[years == 1]
    ]
    spread = NormalDist(0, LOG_SD)
    assert edges == pytest.approx([spread.inv_cdf(p) for p in (0.05, 0.95, 0.25, 0.75)], abs=0.02)


def test_the_long_run_level_is_drawn_and_named_even_where_nothing_changes_it(qtbot):
    project = calm(stream(CLEAR, reference_adults=10_000, current_adults=3_000))
    qtbot.addWidget(widget := FanPlot())
    widget.show_fan(fan(project, "w"), None, only(project), None, "#0072b2")
    assert level_named(widget) == "Long-run level, 3,000"
    items = (item for item in widget.plot.getPlotItem().items if isinstance(item, pg.PlotCurveItem))
    (line,) = (i for i in items if i.opts["pen"] and i.opts["pen"].style().name == "DashDotLine")
    assert line.getData()[1][-1] == pytest.approx(3_000, abs=0.5)


def test_a_fan_that_passes_the_reference_says_why(qtbot):
    project = stream(CLEAR, species=RAINBOW, reference_adults=8_000, current_adults=7_000)
    qtbot.addWidget(widget := FanPlot())
    widget.show_fan(fan(project, "w"), None, only(project), None, "#0072b2")
    assert widget.fan.p95.max() > 8_000
    assert "undisturbed, 8,000; the flat top is its best years" in widget.key.text().replace(
        "&nbsp;", " "
    )


@pytest.mark.parametrize(("adults", "said"), [(300, False), (3_000, True), (5_000, False)])
def test_a_band_that_passes_the_objective_is_not_taken_for_meeting_it(qtbot, adults, said):
    """The objective is 4,000, and good years lift the rainbow to 1.45 times its level."""
    project = stream(CLEAR, species=RAINBOW, reference_adults=8_000, current_adults=adults)
    qtbot.addWidget(widget := FanPlot())
    widget.show_fan(fan(project, "w"), None, only(project), None, "#0072b2")
    assert ("not just a good year" in widget.key.text().replace("&nbsp;", " ")) == said
