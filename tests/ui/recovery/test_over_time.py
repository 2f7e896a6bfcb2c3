import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.model import InputError, Pulse, replace
from joe_desktop.ui.recovery.line import RecoveryLine
from joe_desktop.ui.recovery.over_time_page import OverTimePage
from joe_desktop.ui.recovery.timing import pulse_text, read_pulse
from tests.ui.driving import settle, type_cell
from tests.ui.recovery.streams import level_named, with_fish


def test_with_no_species_it_is_logistic(shown, document):
    page = shown(OverTimePage, replace(with_fish(current_adults=None), species=""))
    document.select_scenario("fix")
    document.select_watershed("c")
    type_cell(page.starts, 0, "Starts in year", "45")
    settle(document)
    logistic = 0.82 * 0.1 / (0.1 + math.exp(-0.2 * 5) * (0.82 - 0.1))
    assert f"adults are at {logistic * 100:.0f} %" in page.finding.text()
    assert "baseline they are at 10 %" in page.finding.text()
    type_cell(page.pulses, 0, "Acts in years", "every 5")
    settle(document)
    assert list(page.job.result[""].capacity[4:7, 2]) == pytest.approx([1, 0.1, 1])
    type_cell(page.pulses, 0, "Acts in years", "often")
    assert "every 5" in page.pulses.refusal.text()


def test_with_a_species_it_agrees_with_the_dock_and_a_start_year_counts(shown, document):
    line, page = shown(RecoveryLine, with_fish()), shown(OverTimePage, with_fish())
    document.select_scenario("fix")
    document.select_watershed("c")
    type_cell(page.starts, 0, "Starts in year", "40")
    settle(document)
    assert not page.logistic.isVisible()
    assert line.reason.text() == f"Cedar: {page.future.said.text()}"
    assert "first reaches in about 4" in page.future.said.text()
    assert level_named(page.future.plot).startswith("Long-run level")
    assert page.future.plot.fan.p95[39] < 10_000 < page.future.plot.fan.p50[60]


@pytest.mark.parametrize(
    ("text", "pulse"),
    [
        ("", None),
        ("Always", None),
        ("Every 5 years", Pulse(5)),
        ("10; 3, 20 - 22", Pulse(0, (3, 10, 20, 21, 22))),
        ("2, every 7", Pulse(7, (2,))),
    ],
)
def test_pulses_are_read_as_people_write_them(text, pulse):
    assert read_pulse(text) == pulse


@pytest.mark.parametrize("text", ["every 0", "every", "2.5", "9-3", "-3", "2030", ",", "every 2.5"])
def test_a_pulse_that_makes_no_sense_is_refused(text):
    with pytest.raises(InputError):
        read_pulse(text)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.integers(0, 1000), st.sets(st.integers(0, 1000), max_size=5))
def test_a_pulse_reads_back_from_its_own_words(every, years):
    pulse = Pulse(every, tuple(sorted(years))) if every or years else None
    assert read_pulse(pulse_text(pulse)) == pulse
