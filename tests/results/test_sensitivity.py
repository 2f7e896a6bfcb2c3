import pytest

from joe_desktop.files.exports.frames import result_frame
from joe_desktop.files.sharing import share
from joe_desktop.model import BASELINE, Group, Stressor, replace
from tests.files.exports.reading import doses, falling, small


def test_a_stressor_that_acts_through_a_withheld_curve_is_not_ranked():
    """Removing winter flow leaves the group at summer flow's response, and so would reveal it."""
    winter = Stressor("winter", "Winter flow", falling(), doses=doses(60))
    summer = Stressor("summer", "Summer flow", falling(), doses=doses(30), sharing="community")
    project = small(20)
    project = replace(
        project,
        stressors=(*project.stressors, winter, summer),
        groups=(Group("flow", "Flow", "minimum", ("winter", "summer")),),
    )

    def gains(audience):
        frame = result_frame("sensitivity", share(project, audience), BASELINE)
        return dict(zip(frame["stressor"], frame["removal"], strict=True))

    whole = {"Winter flow": 0.8 * (0.7 - 0.4), "Silt": 0.2 * 0.4, "Summer flow": 0}
    assert gains("community") == pytest.approx(whole)
    assert gains("public") == pytest.approx({"Silt": 0.2 * 0.4})
