"""What could spoil a trial reaches those who never open its page."""

from datetime import date

from joe_desktop.files.exports import export
from joe_desktop.model import Action, Change, Scenario, Trial, replace
from joe_desktop.ui.learning.trial_pane import TrialPane
from joe_desktop.ui.presentation.window import PresentationWindow
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import pdf_text, small, without_species
from tests.ui.driving import settle

WARNINGS = (
    "The fish in Creek 3 rise or fall by themselves, which would blur the trial. "
    "Work must wait in Creek 2 until the trial ends in 2034."
)


def spoilt():
    """Of its two controls, one is falling and the scenario works in the other."""
    project = small(50, 50, 50)
    first, second, third = project.watersheds
    silt = Change(project.stressors[0].id, "set", 0)
    return replace(
        project,
        watersheds=(first, second, replace(third, trend=-5)),
        actions=(Action("mend", "Mend", (silt,), watersheds=(first.id, second.id)),),
        scenarios=(Scenario("s", "Mend", ("mend",)),),
        trials=(Trial("t", (first.id,), (second.id, third.id), 2030, scenario="s", predicted=2),),
    )


def test_the_brief_names_the_controls_and_gives_the_warnings(qapp, tmp_path):
    export(spoilt(), tmp_path / "report.pdf", pdf=draw_pdf)
    second = " ".join(pdf_text(tmp_path / "report.pdf").split("\f")[1].split())
    assert WARNINGS in second and "Controls: Creek 2 and Creek 3." in second


def test_present_gives_the_warnings(document):
    document.reset(spoilt())
    screen = PresentationWindow(document, 768)
    screen.show()
    screen.show_scene("decisions")
    settle(document)
    warnings = screen.scene.trial.warnings
    assert warnings.isVisible() and warnings.text() == WARNINGS
    start = screen.scene.trial.figures.figures[1]
    assert start.isVisible() and start.text() == "2030"
    screen.close()


def test_a_prediction_of_late_work_does_not_drift_as_the_years_pass(document, qtbot):
    """Three years ago it was to start in eight. Ending the silt doubles the capacity."""
    project, then = without_species(spoilt()), date.today().year - 3
    trial = replace(project.trials[0], start=then + 8, predicted_on=f"{then}-01-02")
    late = replace(project.actions[0], start_year=8)
    document.reset(replace(project, actions=(late,), trials=(trial,)))
    qtbot.addWidget(pane := TrialPane(document))
    pane.show()
    settle(document)
    assert pane.job.result and "now predicts" not in pane.notes.text()
