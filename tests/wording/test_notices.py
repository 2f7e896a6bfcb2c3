from joe_desktop.analysis.notices import Notice
from joe_desktop.model import Project, Watershed
from joe_desktop.wording.notices import notice_text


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
