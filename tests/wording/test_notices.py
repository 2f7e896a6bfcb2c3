from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.notices import Notice
from joe_desktop.model import Project, Watershed, edits
from joe_desktop.wording.notices import notice_text
from tests.analysis.learning.surveyed import with_strengths


def test_a_notice_without_its_advice_keeps_all_that_happened():
    project = Project(watersheds=(Watershed("a", "St. Mary River"),))
    notice = Notice("scenario_unknown_watersheds", names=("Mt. Robson",))
    happened = "not in the project: Mt. Robson. They are not used."
    assert notice_text(project, notice, advice=False).endswith(happened)
    assert notice_text(project, notice).endswith(
        f"{happened} Add those watersheds, or import the values again."
    )
    spoiling = Notice("plan_in_control", watersheds=("a",))
    assert notice_text(project, spoiling, advice=False).endswith("controls: St. Mary River.")


def test_the_test_of_the_curves_names_the_stressor_that_lacks_a_value():
    project = edits.set_doses(with_strengths([2, 1], count=14), "B", {"w1": None})
    (notice,) = calibrate(project).notices
    assert notice_text(project, notice).endswith("with no value for B. Enter what is missing.")
