import datetime

import pytest

from joe_desktop.model import Dose, Trial, edits, replace
from joe_desktop.ui.workshop.decisions import DecisionsPage
from tests.analysis.builders import action, project, stressor, taking
from tests.analysis.learning.surveyed import catches
from tests.ui.driving import choose, click, go_to, named, press, settle, type_into


def restored(**fields):
    """The work multiplies capacity by 10, 10, 4 and 2 in the first four watersheds."""
    base = project(stressor("silt", [0.1, 0.1, 0.25, 0.5, 0.12, 0.13, 0.9]))
    work = action("mend", ("silt", "restore"), watersheds=("w0", "w1", "w2", "w3"), cost=10)
    return replace(taking(base, work), **fields)


def with_trial(**fields):
    trial = Trial("t", ("w0", "w1"), ("w4", "w5"), 2003, 10, "2002-05-01", "plan", **fields)
    return restored(trials=(trial,))


def shown(window, base):
    window.document.reset(base)
    return go_to(window, "decisions").trial


def figures(pane):
    return [each.text() for each in pane.figures.figures if each.isVisible()]


def give(pane, row, part):
    canvas = pane.map.map.canvas
    click(canvas, canvas.pixel_of(row))
    press(pane, part)


@pytest.mark.parametrize("page", ["compare", "plan"])
def test_a_scenario_or_a_plan_leads_to_a_suggested_trial_on_the_map(window, survives, page):
    document = window.document
    document.reset(restored())
    press(go_to(window, page), "How will we know?")
    settle(document)
    assert window.current == "decisions"
    (trial,) = document.whole.trials
    assert (trial.predicted, trial.predicted_on) == (pytest.approx(10), str(datetime.date.today()))
    pane = window.page("decisions").trial
    assert list(map(pane.map.map.canvas.colouring.mark, range(7))) == [*"TT", "", "", *"CC", ""]
    assert figures(pane)[1] == str(trial.start) and "wait" in pane.figures.captions[1].text()
    survives()


def test_looking_makes_no_trial(window):
    pane = shown(window, restored())
    assert window.document.whole.trials == () and not pane.body.isVisible()
    press(pane, "Suggest a trial")
    settle(window.document)
    assert figures(pane)[0] == "+900 %"
    tall = pane.height()
    press(pane, "Hide details")
    settle(window.document)
    assert pane.finding.isVisible() and pane.height() < tall - 200
    press(pane, "Remove the trial")
    settle(window.document)
    assert window.document.whole.trials == ()


def test_the_prediction_stays_until_the_room_changes_what_it_predicts(window):
    document = window.document
    pane = shown(window, with_trial())
    document.edit("", edits.set_doses(document.committed, "silt", {"w0": Dose(0.4)}))
    settle(document)
    assert "The workshop now predicts +400 %" in pane.notes.text()
    type_into(named(pane, "Sites a year"), "20")
    give(pane, 6, "Control")
    (trial,) = document.whole.trials
    assert (trial.predicted, trial.predicted_on, trial.sites) == (10, "2002-05-01", 20)
    assert figures(pane)[2] == "800"
    give(pane, 2, "Treated")
    (trial,) = document.whole.trials
    assert trial.predicted == pytest.approx(100 ** (1 / 3)) and trial.predicted_on > "2003"


def test_an_impossible_trial_is_refused_with_its_reason(window):
    pane, reasons = shown(window, with_trial()), []
    window.document.refused.disconnect()
    window.document.refused.connect(reasons.append)
    give(pane, 4, "Neither")
    give(pane, 5, "Neither")
    assert reasons == ["A trial needs at least one control watershed."]
    assert window.document.whole.trials[0].controls == ("w5",) and pane.map.role.value == "controls"
    type_into(field := named(pane, "Years after"), "0")
    assert "between 1 and 50" in field.refusal


def test_later_surveys_give_the_result(window, qtbot):
    base = with_trial()
    after = {"w0": 18, "w1": 22, "w4": 10, "w5": 10}
    surveyed = [
        replace(w, surveys=catches(2000, [10] * 3 + [after[w.id]] * 5))
        for w in base.watersheds
        if w.id in after
    ]
    pane = shown(window, edits.put_watersheds(base, surveyed))
    assert (
        "“Plan” left fewer fish than predicted: +99 % in w0 and w1 against" in pane.finding.text()
    )
    assert figures(pane) == ["+900 %", "+99 %"]
    assert "Treated" in pane.chart.legend.text() and not pane.suggest.isVisible()
    qtbot.addWidget(presented := DecisionsPage(window.document, 24))
    presented.show()
    assert presented.trial.finding.text() == pane.finding.text()


def test_a_hidden_trial_is_off_the_screen_and_outlives_the_rooms_own(window):
    document = window.document
    pane = shown(window, with_trial())
    choose(pane.fields.sharing, "Community only")
    assert not pane.body.isVisible() and "1 trial" in pane.parent().hidden.text()
    press(pane, "Suggest a trial")
    settle(document)
    assert [trial.sharing for trial in document.whole.trials] == ["community", "team"]
    document.refused.disconnect()
    assert not document.edit("", edits.rename_watersheds(document.committed, {"w0": "x"}))


def test_a_result_cannot_quietly_move_its_prediction(window):
    base = with_trial(predicted_early=(2, 3, 5, 8))
    surveyed = [replace(w, surveys=catches(2000, [10] * 8)) for w in base.watersheds]
    pane = shown(window, edits.put_watersheds(base, surveyed))
    type_into(named(pane, "Years after"), "3")
    (trial,) = window.document.whole.trials
    assert (trial.predicted, trial.predicted_on) == (5, "2002-05-01")
    assert "after the work began" not in pane.notes.text()
    give(pane, 2, "Treated")
    assert "The prediction was made after the work began" in pane.notes.text()


def test_the_chart_keeps_to_the_trials_own_prediction_after_the_curves_move(window, monkeypatch):
    """The trial predicted a doubling, where the curves now predict ten times."""
    trial = replace(with_trial().trials[0], predicted=2, predicted_early=(2,) * 4)
    pane, drawn = shown(window, restored(trials=(trial,))), []
    monkeypatch.setattr(pane.chart, "show_power", lambda _, effects, count: drawn.append(effects))
    pane.refresh()
    assert drawn[0] == pytest.approx(2) and pane.notes.text().startswith(
        "The workshop now predicts +900 %"
    )
